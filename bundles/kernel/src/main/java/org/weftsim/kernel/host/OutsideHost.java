package org.weftsim.kernel.host;

import java.io.PrintStream;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.weftsim.engine.EventlessHost;
import org.weftsim.engine.Hashes;
import org.weftsim.engine.Misuse;
import org.weftsim.engine.ModelFailures;
import org.weftsim.engine.NativeCalls;
import org.weftsim.engine.RunFailure;
import org.weftsim.engine.SimulationThread;
import org.weftsim.engine.Steering;
import org.weftsim.engine.Unwind;
import org.weftsim.kernel.lp.Counters;
import org.weftsim.memory.Boundary;
import org.weftsim.memory.Leases;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.memory.Refs;
import org.weftsim.memory.Rows;
import org.weftsim.memory.StateThread;
import org.weftsim.memory.Stock;
import org.weftsim.model.Lp;

/** The host of model code that runs outside events: initializers, build and report. */
public final class OutsideHost implements EventlessHost, Boundary {
  private static final int FUEL = 1 << 20;

  private final Stage stage;
  private final Stock view;
  private final Streams streams;
  private boolean building = true;
  private double now;
  private int objects;

  /** Creates the host of a run that is about to build its model. */
  public OutsideHost(Stage stage) {
    this.stage = stage;
    this.view = stage.heap().newView();
    this.streams = Streams.into(stage.transcript()::write);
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
    T result;
    try {
      result = code.get();
    } catch (Throwable thrown) {
      stage.signals().rethrow();
      throw ModelFailures.outsideEvents(stage.program(), phase, thrown);
    }
    stage.signals().rethrow();
    return result;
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
    return stage.program().shapes().name(Rows.rootType(view.row(lp)));
  }

  /** Shows an LP's state, at a cut. */
  public Steering.Inspection inspect(int lp, int worker) {
    view.bind(lp);
    long bytes = view.extent();
    enter();
    Map<String, String> fields = stage.program().fields(lp, Rows.rootType(view.row(lp)));
    return new Steering.Inspection(className(lp), worker, bytes, fields);
  }

  @Override
  public int register(Lp<?> lp) {
    if (!building) {
      throw Misuse.lpOutsideBuild();
    }
    if (stage.heap().lps() == Misuse.MAX_LPS) {
      throw Misuse.tooManyLps();
    }
    int type = stage.program().typeOf(lp);
    try {
      return stage.heap().addLp(type, stage.program().rootBytes(type));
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
    return stage.seed();
  }

  @Override
  public long countDraw(int lp) {
    SimulationThread.tick();
    beforeForeignWrite(lp, Stock.ENGINE_WORDS, Counters.BYTES);
    return Counters.countDraw(Rows.base(view.row(lp)));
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
  public NativeCalls natives() {
    return stage.natives();
  }

  @Override
  public int refuel() {
    if (stage.signals().failed()) {
      throw new Unwind();
    }
    stage.transcript().flush();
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
      action.accept(stage.heap().leases());
    } catch (RunFailure | OutOfRoom e) {
      stage.signals().fail(e);
      throw new Unwind();
    }
  }

  /** Makes model code ask before it touches a stock, since some are away from now on. */
  public void guard() {
    view.guard();
  }

  @Override
  public void checkArray(long bytes) {
    if (bytes > stage.heap().limitBytes()) {
      throw stage.tooLarge(bytes);
    }
  }

  @Override
  public Unwind exhausted(OutOfRoom cause) {
    stage.signals().fail(cause);
    return new Unwind();
  }
}
