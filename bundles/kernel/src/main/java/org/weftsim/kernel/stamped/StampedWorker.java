package org.weftsim.kernel.stamped;

import jdk.internal.vm.annotation.Contended;
import org.weftsim.engine.Unwind;
import org.weftsim.jit.DontInline;
import org.weftsim.kernel.cut.SteppedTask;
import org.weftsim.kernel.cut.Worker;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.exec.EventRunner;
import org.weftsim.kernel.exec.RunSignals;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.memory.StateThread;
import org.weftsim.memory.Stock;
import org.weftsim.memory.WriteBarrier;

/** One worker in stamped windows. */
@Contended
final class StampedWorker implements SteppedTask {
  /** The leader looks at the clock only between steps, so one has a bounded amount of work. */
  private static final int WORK_PER_STEP = 1 << 15;

  private static final int WORK_PER_EVENT = 1 << 9;

  /** A log of this size stays in the cache. */
  private static final long BYTES_PER_COMMIT = 384 << 10;

  private final Worker worker;
  private final int id;
  private final Stock view;
  private final EventRunner runner;

  private final RunSignals signals;
  private final StampedWindow window;
  private final Standstill standstill;
  private final StampedCounts counts;
  private final UndoLog log;
  private final Undoer undoer;
  private final StampedAccess access;

  private final StampedGlobals globals;
  private final StampedEffects effects;
  private final Pace pace;
  private final WriteBarrier usualBarrier;
  private final long mostLogBytes;

  private boolean idle;
  private long surveysSeen;
  private int commitAt;
  private long commitAtBytes;

  StampedWorker(Worker worker, StampedWindow window, WrittenGlobals written) {
    this.worker = worker;
    this.id = worker.id();
    this.view = worker.view();
    this.runner = worker.runner();

    this.signals = worker.context().run().signals();
    this.window = window;
    this.standstill = window.standstill();
    this.counts = window.counts(id);
    this.log = window.logs().get(id);
    this.undoer = new Undoer(window, view, counts);
    this.access = new StampedAccess(worker, window, undoer, counts);

    this.globals = new StampedGlobals(worker, written, access, counts);
    this.effects = new StampedEffects(id, window, view.pool(), access, counts);
    this.pace = new Pace(id, window, view.pool());
    this.usualBarrier = view.barrier();
    this.mostLogBytes = window.tuning().mostLogBytes();
  }

  /** Makes the worker's events go through this, given a filter over the globals that may change. */
  void begin(long writtenTypes) {
    view.barrier(access);
    view.useVersions(globals, writtenTypes);
    runner.speculateThrough(new EventRunner.Access(access, globals));
    idle = false;
    surveysSeen = window.surveys();
    // The first surveys come soon, since they set the lead.
    commitAtBytes = Math.min(mostLogBytes, BYTES_PER_COMMIT);
    commitAt = 1 + window.tuning().eventsPerCommit() / 16;
  }

  /** Gives the worker back, once no worker is stepped. */
  void end() {
    view.barrier(usualBarrier);
    view.useVersions(null, 0);
    runner.speculateThrough(null);
    worker.pending().freeInto(view.pool());
  }

  Undoer undoer() {
    return undoer;
  }

  @Override
  public boolean isOver() {
    return window.isOver() || signals.failed();
  }

  @Override
  @DontInline
  public boolean step(int mostEvents) {
    if (!standstill.enter(id)) {
      return false;
    }
    StateThread.get().deferrals = globals;
    try {
      boolean ran = run(mostEvents);
      if (log.size() >= commitAt || log.bytes() > commitAtBytes) {
        commit();
      } else if (idle && window.areAllIdle()) {
        survey();
      }
      if (signals.cutWanted() || runner.wantsCollection()) {
        window.end();
      }
      return ran;
    } finally {
      StateThread.get().deferrals = null;
      standstill.leave(id);
    }
  }

  private boolean run(int mostEvents) {
    runner.enter();
    long refuels = runner.refuels();
    int events = 0;
    for (int work = 0; work < WORK_PER_STEP && events < mostEvents && mayGoOn(refuels); events++) {
      long slot = pace.take();
      if (idle != (slot == 0)) {
        idle = !idle;
        window.setIdle(idle);
      }
      if (idle) {
        break;
      }
      execute(slot);
      work += WORK_PER_EVENT + EventRunner.fuelUsed();
    }
    return events > 0;
  }

  private boolean mayGoOn(long refuels) {
    return !standstill.isCalled() && runner.refuels() == refuels && log.bytes() <= mostLogBytes;
  }

  @DontInline
  private void execute(long slot) {
    Execution execution = log.next();
    execution.begin(slot, pace.source());
    counts.stolen += pace.source() == id ? 0 : 1;
    view.bind(Slot.target(slot));
    try {
      if (complete(execution)) {
        log.keep();
      } else {
        undoer.undo(execution, !access.hasYielded());
      }
    } finally {
      access.end();
    }
  }

  private boolean complete(Execution execution) {
    try {
      access.begin();

      return runner.speculate(execution.slot) && effects.apply(runner.effects());
    } catch (Unwind beforeTheModelsCode) {
      runner.forgetTrouble();
    } catch (OutOfRoom e) {
      signals.reportShortage();
    }
    return false;
  }

  /** Another worker's survey serves as well as its own, so few call a standstill. */
  @DontInline
  private void commit() {
    if (surveysSeen == window.surveys() && !survey()) {
      return;
    }
    surveysSeen = window.surveys();
    log.commitBelow(window.gvt());
    commitAt = Math.min(2 * commitAt, window.tuning().eventsPerCommit()) + 2 * log.size();
    commitAtBytes = Math.min(mostLogBytes, BYTES_PER_COMMIT + 2 * log.bytes());
    if (log.bytes() > mostLogBytes
        || log.leftOverBytes() > worker.context().outputAllowance() / 2) {
      window.end();
    }
  }

  private boolean survey() {
    if (!standstill.call(id)) {
      return false;
    }
    try {
      window.survey(view.pool());
      return true;
    } finally {
      standstill.end();
    }
  }
}
