package org.weftsim.kernel.timewarp;

import org.jspecify.annotations.Nullable;
import org.weftsim.jit.DontInline;
import org.weftsim.kernel.event.PackedEvent;
import org.weftsim.kernel.event.PendingEvents;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.event.Visit;
import org.weftsim.kernel.exec.Effects;
import org.weftsim.kernel.exec.EventRunner;
import org.weftsim.kernel.exec.Outbox;
import org.weftsim.kernel.exec.RunSignals;
import org.weftsim.kernel.exec.WorkerContext;
import org.weftsim.kernel.lp.LpControlBlock;
import org.weftsim.kernel.lp.Placement;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Stock;

/** Runs one event ahead of GVT: the path that nearly every event takes. */
final class Speculator {
  private final int id;
  private final RunSignals signals;
  private final Placement placement;
  private final Stock view;
  private final Pool pool;
  private final PendingEvents pending;

  private final EventRunner runner;
  private final UnitHooks units;
  private final GroupHooks groups;
  private final UndoableEffects sink;
  private final EventTimer timer;
  private final TimeWarpCounts counts;
  private final @Nullable ReplayAudit audit;
  private final History history;
  private final Rollback rollback;
  private final DanglingReferenceGuard guard;
  private final RendezvousHooks protocol;
  private final CrossStateHooks crossState;

  Speculator(
      TimeWarpContext warp, History history, Rollback rollback, EventTimer timer, Hooks hooks) {
    WorkerContext worker = warp.worker();
    this.id = worker.id();
    this.signals = worker.run().signals();
    this.placement = worker.placement();
    this.view = worker.view();
    this.pool = view.pool();
    this.pending = worker.pending();

    this.runner = worker.runner();
    this.units = hooks.units();
    this.groups = hooks.groups();
    this.sink = new UndoableEffects(worker, history);
    this.timer = timer;
    this.counts = warp.counts();
    this.audit = warp.audit();
    this.history = history;
    this.rollback = rollback;
    this.guard = warp.guard();
    this.protocol = hooks.protocol();
    this.crossState = hooks.crossState();
  }

  /** Returns whether a pending event has to wait: for a cut, or for a change in its unit. */
  boolean mustWait(long slot, long row) {
    return (Slot.has(slot, Slot.FAILED) && LpControlBlock.has(row, LpControlBlock.STUCK))
        || guard.bars(row);
  }

  /** Takes on an event that has left the agenda, or puts it back and returns false. */
  @DontInline
  boolean run(int event) {
    long slot = pool.addressOf(event);
    int lp = Slot.target(slot);
    long row = view.row(lp);
    if (LpControlBlock.has(row, LpControlBlock.GROUPED)) {
      if (!groups.isOpenTo(slot) && !enterPhase(event, slot)) {
        return true;
      }
      row = units.rowOf(slot);
    }
    if (LpControlBlock.has(row, LpControlBlock.BLOCKED)
        && !protocol.admit(event, units.unitOf(slot))) {
      return true;
    }
    if (history.hasPassed(row, slot) && !Visit.areSiblings(history.last(row), slot)) {
      rollback.undoFrom(slot);
    }
    pending.claim(event, slot);
    view.bind(lp);
    if (Slot.has(slot, Slot.DEAD) || mustWait(slot, row) || !open(event, slot, row)) {
      pending.add(event, slot);
      return false;
    }
    if (Slot.has(slot, Slot.CANCELLED | Slot.VISIT)) {
      return pass(event, slot, row);
    }
    counts.speculated++;
    return execute(event, slot, row);
  }

  /** Returns false if the protocol holds the event back. */
  private boolean enterPhase(int event, long slot) {
    boolean entered = groups.enter(slot, unit -> protocol.admit(event, unit));
    rollback.runCascade();
    return entered;
  }

  private boolean open(int event, long slot, long row) {
    try {
      history.open(event, slot, row);
      return true;
    } catch (OutOfRoom e) {
      signals.reportShortage();
      return false;
    }
  }

  /** A cancelled timer stays in the history, for the cancelling may yet be undone. */
  private boolean pass(int event, long slot, long row) {
    if (Slot.has(slot, Slot.VISIT)) {
      protocol.reached(event);
    } else {
      counts.speculated++;
      history.close(event, slot, row);
    }
    return true;
  }

  @DontInline
  private boolean execute(int event, long slot, long row) {
    timer.start();
    boolean ended = runner.speculate(slot);
    timer.stop(slot);
    if (crossState.isUnderWay()) {
      return conclude(event, slot, row, ended);
    }
    if (!ended || !takeEffect(event, slot)) {
      return defer(slot, row);
    }

    if (runner.boundary().takeReplayBan()) {
      history.forceLog(slot, row);
    } else {
      history.close(event, slot, row);
    }
    return true;
  }

  /** Ends an event that has met a peer. */
  @DontInline
  private boolean conclude(int event, long slot, long row, boolean completed) {
    boolean ended = completed && takeEffect(event, slot);
    if (ended) {
      // No replay could find the peers as they were, so none may pass through this event.
      history.forceLog(slot, row);
      noteTimersLeftHere(runner.effects().outbox());
    }
    crossState.end(event, slot, ended);
    if (!ended) {
      return defer(slot, row);
    }
    rollback.runCascade();
    return true;
  }

  private void noteTimersLeftHere(Outbox outbox) {
    for (long packed = outbox.first(); packed != outbox.end(); packed = PackedEvent.next(packed)) {
      if (Slot.has(packed, Slot.TIMER) && placement.workerOf(Slot.target(packed)) == id) {
        history.timerLeftOn(Slot.target(packed));
      }
    }
  }

  /** Carries out what the event did beyond the stocks; returns false if there was no room. */
  private boolean takeEffect(int event, long slot) {
    Effects effects = runner.effects();
    counts.bytes += effects.outbox().end() - effects.outbox().first();
    try {
      effects.applyTo(sink.of(event, slot));
    } catch (OutOfRoom e) {
      signals.reportShortage();
      return false;
    }

    if (audit != null) {
      audit.noteAfter(slot, effects);
    }
    return true;
  }

  @DontInline
  private boolean defer(long slot, long row) {
    signals.rethrow();
    rollback.undoFrom(slot);
    Slot.set(slot, Slot.FAILED);
    LpControlBlock.set(row, LpControlBlock.STUCK);
    counts.deferred++;
    return false;
  }
}
