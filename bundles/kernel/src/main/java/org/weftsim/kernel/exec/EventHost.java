package org.weftsim.kernel.exec;

import java.io.PrintStream;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Hashes;
import org.weftsim.engine.Host;
import org.weftsim.engine.LocalHashes;
import org.weftsim.engine.LpBase;
import org.weftsim.engine.NativeCalls;
import org.weftsim.engine.SimulationThread;
import org.weftsim.engine.TimerKey;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.lp.LpCounters;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.memory.Rows;
import org.weftsim.memory.Stock;
import org.weftsim.memory.WovenProgram;
import org.weftsim.run.Misuse;
import org.weftsim.run.Timer;
import org.weftsim.run.Trace;

/** The model API, as the event that a runner is running sees it. */
final class EventHost implements Host {
  private static final long LARGEST_SPECULATIVE_EVENT_OUTPUT = 1 << 20;

  private final RunContext context;
  private final WovenProgram program;
  private final Stock view;
  private final EventRunner runner;
  private final TrafficSample traffic;
  private final ModelStreams.Sink sink = this::print;

  EventHost(RunContext context, Stock view, EventRunner runner) {
    this.context = context;
    this.program = context.program();
    this.view = view;
    this.runner = runner;
    this.traffic = runner.boundary().traffic();
  }

  @Override
  public NativeCalls natives() {
    return context.natives();
  }

  @Override
  public void onAbandon(@Nullable Runnable cleanup) {
    runner.effects().onAbandon(cleanup);
  }

  @Override
  public void deferIfSpeculative() {
    if (runner.isSpeculative()) {
      throw runner.giveUp();
    }
  }

  @Override
  public int refuel() {
    return runner.refuel();
  }

  @Override
  public int register(LpBase<?> lp) {
    throw Misuse.lpOutsideBuild();
  }

  @Override
  public double now() {
    return runner.now();
  }

  @Override
  public long seed() {
    return context.seed();
  }

  @Override
  public long countDraw(int lp) {
    // A JDK stream can draw for ever without passing through woven code.
    SimulationThread.tick();
    return LpCounters.countDraw(counters(lp));
  }

  @Override
  public LocalHashes localHashes() {
    return runner.effects().localHashes();
  }

  @Override
  public int nextObjectHash() {
    return Hashes.ofObject(view.owner(), LpCounters.countObject(view.base()));
  }

  @Override
  public void send(int from, int to, double delay, @Nullable Object event) {
    schedule(from, to, delay, event, 0);
  }

  @Override
  public Timer after(int lp, double delay, @Nullable Object event) {
    long count = schedule(lp, lp, delay, event, Slot.TIMER);
    return new Timer(now() + delay, runner.depthAt(now() + delay), lp, count);
  }

  /** Packs even while coasting forward, because packing may move an array into the stock. */
  private long schedule(int from, int to, double delay, @Nullable Object event, int flags) {
    if (!(delay >= 0)) {
      throw Misuse.badDelay(delay);
    }
    if (event == null) {
      throw Misuse.nullEvent();
    }
    Outbox outbox = runner.effects().outbox();
    int type;
    try {
      type = outbox.pack(program, event);
    } catch (OutOfRoom e) {
      throw runner.escape(e);
    }
    traffic.hear(from, to, delay);
    double time = now() + delay;
    long count = LpCounters.countSend(counters(from));
    outbox.seal(time, Slot.order(runner.depthAt(time), from), count, to, type, flags);
    return count;
  }

  @Override
  public void cancel(@Nullable TimerKey timer) {
    if (timer != null) {
      counters(timer.lp());
      runner.effects().cancel(timer.lp(), timer.count());
    }
  }

  @Override
  public void finish(int lp) {
    long base = counters(lp);
    if (!LpCounters.isFinished(base)) {
      // The last LP of all is the last of its worker, so the run can only finish at a cut.
      if ((runner.unfinished() == 1 || lp != view.owner()) && runner.isSpeculative()) {
        throw runner.giveUp();
      }
      LpCounters.finish(base);
      runner.effects().finish(lp);
    }
  }

  @Override
  public void stop() {
    if (!runner.isCommitted()) {
      throw runner.giveUp();
    }
    runner.effects().stop();
  }

  @Override
  public PrintStream out() {
    return streams().out();
  }

  @Override
  public PrintStream err() {
    return streams().err();
  }

  private ModelStreams streams() {
    return runner.effects().streams(sink);
  }

  private void print(boolean err, byte[] bytes, int offset, int length) {
    if (runner.isCommitted()) {
      context.output().write(err, bytes, offset, length);
    } else if (runner.isSpeculative()) {
      outputWithRoomFor(length).append(err, bytes, offset, length);
    }
  }

  @Override
  public boolean keepsRows() {
    return context.output().keepsTableRows() && (runner.isCommitted() || runner.isSpeculative());
  }

  @Override
  public void addRow(byte[] row) {
    if (runner.isCommitted()) {
      context.output().writeTableRow(row);
    } else if (runner.isSpeculative()) {
      outputWithRoomFor(row.length).addTableRow(row);
    }
  }

  private EventOutput outputWithRoomFor(int bytes) {
    EventOutput output = runner.effects().output();
    if (output.footprint() + bytes > LARGEST_SPECULATIVE_EVENT_OUTPUT) {
      throw runner.giveUp();
    }
    return output;
  }

  /** Adds the event that is about to run to the trace, as if it had printed its row. */
  void trace(Trace trace, long slot, long payload) {
    if (!trace.wants(view.owner(), Slot.time(slot))) {
      return;
    }
    byte[] row =
        Trace.row(
            Slot.time(slot),
            Slot.depth(slot),
            Slot.sender(slot),
            Slot.count(slot),
            view.owner(),
            program.shapes().name(Rows.rootType(view.row())),
            program.unpack(Slot.type(slot), payload));
    if (runner.isCommitted()) {
      context.output().writeRow(row);
    } else if (runner.isSpeculative()) {
      runner.effects().output().trace(row);
    }
  }

  @Override
  public boolean inEvent() {
    return true;
  }

  @Override
  public int runningLp() {
    return view.owner();
  }

  @Override
  public LpBase<?> lpOfEvent() {
    return program.lp(view.owner(), Rows.rootType(view.row()));
  }

  /** Returns the address of an LP's stock, with leave to change its counters. */
  private long counters(int lp) {
    if (lp == view.owner()) {
      return view.base();
    }
    runner.boundary().beforeForeignWrite(lp, Stock.ENGINE_WORDS, LpCounters.BYTES);
    return Rows.base(view.row(lp));
  }
}
