package org.weftsim.kernel.exec;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.weftsim.engine.BuildStream;
import org.weftsim.engine.Hashes;
import org.weftsim.engine.LocalHashes;
import org.weftsim.engine.LpBase;
import org.weftsim.engine.NativeCalls;
import org.weftsim.engine.SimulationThread;
import org.weftsim.engine.Unwind;
import org.weftsim.kernel.lp.LpCounters;
import org.weftsim.memory.Boundary;
import org.weftsim.memory.Leases;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.memory.Refs;
import org.weftsim.memory.Rows;
import org.weftsim.memory.StateThread;
import org.weftsim.memory.Stock;
import org.weftsim.model.Lp;
import org.weftsim.run.EventlessHost;
import org.weftsim.run.FileWatch;
import org.weftsim.run.Misuse;
import org.weftsim.run.ModelFailures;
import org.weftsim.run.RunFailure;
import org.weftsim.run.Steering;

/** The host of model code that runs outside events: initializers, build and report. */
public final class OutsideHost implements EventlessHost, Boundary {
  private static final int FUEL = 1 << 20;

  private final RunContext context;
  private final Stock view;
  private final ModelStreams streams;
  private FileWatch files = _ -> {};
  private boolean building = true;
  private long buildDraws;
  private double now;
  private LocalHashes localHashes = new LocalHashes();
  private int objects;

  /** Creates the host of a run that is about to build its model. */
  public OutsideHost(RunContext context) {
    this.context = context;
    this.view = context.heap().newView();
    this.streams = ModelStreams.into(context.output()::write);
    view.stayOutside();
  }

  /** Makes this the calling thread's host, with every stock open. */
  public void enter() {
    view.bind(Refs.GLOBALS);
    StateThread thread = StateThread.get();
    thread.attach(view, this);
    thread.host(this);
  }

  /** Runs a phase of the model's own code, and words what it throws. */
  public <T> T call(String phase, Supplier<T> code) {
    enter();
    localHashes = new LocalHashes();
    T result;
    try {
      result = code.get();
    } catch (Throwable thrown) {
      context.signals().rethrow();
      throw ModelFailures.outsideEvents(context.program(), phase, thrown);
    }
    context.signals().rethrow();
    return result;
  }

  /** Says who hears of the files that the model writes. */
  public void watchFiles(FileWatch watch) {
    files = watch;
  }

  /** Refuses further LPs. */
  public void endBuild() {
    building = false;
  }

  /** Returns the number of state objects that have been created outside events. */
  public int objects() {
    return objects;
  }

  /** Goes on counting them from where a saved run was. */
  public void resume(int savedObjects) {
    objects = savedObjects;
  }

  /** Sets what {@code now()} returns. */
  public void setNow(double time) {
    now = time;
  }

  /** Returns the name of an LP's class. */
  public String className(int lp) {
    return context.program().shapes().name(Rows.rootType(view.row(lp)));
  }

  /** Returns a view of an LP. */
  public Lp<?> lp(int lp) {
    return context.program().lp(lp, Rows.rootType(view.row(lp)));
  }

  /** Shows an LP's state, at a cut. */
  public Steering.Inspection inspect(int lp, int worker) {
    view.bind(lp);
    long bytes = view.extent();
    enter();
    Map<String, String> fields = context.program().fields(lp, Rows.rootType(view.row(lp)));
    return new Steering.Inspection(className(lp), worker, bytes, fields);
  }

  @Override
  public int register(LpBase<?> lp) {
    if (!building) {
      throw Misuse.lpOutsideBuild();
    }
    if (context.heap().lps() == Misuse.MAX_LPS) {
      throw Misuse.tooManyLps();
    }
    int type = context.program().typeOf((Lp<?>) lp);
    try {
      return context.heap().addLp(type, context.program().rootBytes(type));
    } catch (OutOfRoom e) {
      throw exhausted(e);
    }
  }

  @Override
  public double now() {
    return now;
  }

  @Override
  public long seed() {
    return context.seed();
  }

  @Override
  public long countDraw(int lp) {
    SimulationThread.tick();
    beforeForeignWrite(lp, Stock.ENGINE_WORDS, LpCounters.BYTES);
    return LpCounters.countDraw(Rows.base(view.row(lp)));
  }

  @Override
  public long countBuildDraw() {
    if (!building) {
      throw BuildStream.ended();
    }
    SimulationThread.tick();
    return buildDraws++;
  }

  @Override
  public LocalHashes localHashes() {
    return localHashes;
  }

  @Override
  public int nextObjectHash() {
    return Hashes.ofObject(Refs.GLOBALS, objects++);
  }

  @Override
  public PrintStream out() {
    return streams.out();
  }

  @Override
  public PrintStream err() {
    return streams.err();
  }

  @Override
  public boolean keepsRows() {
    return context.output().keepsTableRows();
  }

  @Override
  public void addRow(byte[] row) {
    context.output().writeTableRow(row);
  }

  @Override
  public void noteWrite(Path file) {
    files.writes(file);
  }

  @Override
  public NativeCalls natives() {
    return context.natives();
  }

  @Override
  public int refuel() {
    if (context.signals().failed()) {
      throw new Unwind();
    }
    context.output().flush();
    return FUEL;
  }

  @Override
  public void beforeForeignRead(int owner) {
    if (Rows.isAway(view.row(owner))) {
      lease(leases -> leases.readAll(owner));
    }
    view.allowReads(owner);
  }

  @Override
  public void beforeChunkRead(long ref, long at) {
    if (Rows.isAway(view.row(Refs.owner(ref)))) {
      lease(leases -> leases.read(view, ref, at));
    } else {
      view.allowReads(Refs.owner(ref));
    }
  }

  @Override
  public void beforeForeignWrite(int owner, long offset, long bytes) {
    if (Rows.isAway(view.row(owner))) {
      lease(leases -> leases.write(view, owner, offset, bytes));
    }
  }

  private void lease(Consumer<Leases> action) {
    try {
      action.accept(context.heap().leases());
    } catch (RunFailure | OutOfRoom e) {
      context.signals().fail(e);
      throw new Unwind();
    }
  }

  /** Makes model code ask before it touches a stock, since some are away from now on. */
  public void guard() {
    view.guard();
  }

  @Override
  public void checkArray(long bytes) {
    if (bytes > context.heap().limitBytes()) {
      throw context.tooLarge(bytes);
    }
  }

  @Override
  public Unwind exhausted(OutOfRoom cause) {
    context.signals().fail(cause);
    return new Unwind();
  }
}
