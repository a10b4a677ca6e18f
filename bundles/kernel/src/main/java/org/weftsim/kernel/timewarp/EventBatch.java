package org.weftsim.kernel.timewarp;

import jdk.internal.vm.annotation.Contended;
import org.weftsim.jit.DontInline;
import org.weftsim.kernel.event.PendingEvents;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.event.WorkerChannels;
import org.weftsim.kernel.exec.RunSignals;
import org.weftsim.kernel.exec.WorkerContext;
import org.weftsim.memory.Pool;
import org.weftsim.spi.Events;

/** Runs the events that the scheduler chooses, and remembers the earliest if that has to wait. */
@Contended
final class EventBatch {
  private final RunSignals signals;
  private final Pool pool;
  private final PendingEvents pending;
  private final WorkerChannels channels;
  private final UnitHooks units;
  private final History history;
  private final Speculator speculator;
  private final CrossStateHooks crossState;
  private final Runnable loop = this::loop;
  private double horizon;
  private int deferred;
  private int first;
  private int most;
  private int ran;

  EventBatch(WorkerContext worker, History history, Speculator speculator, Hooks hooks) {

    this.signals = worker.run().signals();
    this.pool = worker.view().pool();
    this.pending = worker.pending();
    this.channels = worker.channels();
    this.units = hooks.units();
    this.history = history;
    this.speculator = speculator;
    this.crossState = hooks.crossState();
  }

  void beginPhase(double before) {
    horizon = before;
    deferred = Events.NONE;
  }

  double horizon() {
    return horizon;
  }

  /** Runs up to a number of events, and returns how many. */
  int run(int events) {
    most = events;
    ran = 0;
    first = next();
    if (first != Events.NONE) {
      crossState.enclose(loop);
    }
    return ran;
  }

  /** Lets a suspended event go on. The loop that it stands in ends with it. */
  void resume(int event) {
    most = 0;
    crossState.resume(event);
  }

  @DontInline
  private void loop() {
    for (int event = first; event != Events.NONE; event = next()) {
      // Counted first, since this may never come back from an event that is suspended.
      ran++;
      if (!speculator.run(event) && !runEarliestInstead(event)) {
        ran--;
        return;
      }
    }
  }

  private int next() {
    boolean goesOn =
        most > 0
            && ran < most
            && !signals.cutWanted()
            && !channels.isUrgent()
            && !history.isFullOfOutput();
    return goesOn ? pending.next(horizon) : Events.NONE;
  }

  /**
   * A scheduler may go on choosing an event that has to wait; that must not starve the earliest.
   */
  private boolean runEarliestInstead(int refused) {
    deferred = pending.earliest();
    if (deferred == refused || most == 0 || hasNothingToRun()) {
      return false;
    }
    pending.removeEarliest();
    return speculator.run(deferred);
  }

  /** Returns whether the earliest event has to wait. */
  boolean isBlocked() {
    if (deferred == Events.NONE) {
      return false;
    }
    long slot = pool.addressOf(deferred);
    if (pending.earliest() == deferred && speculator.mustWait(slot, units.rowOf(slot))) {
      return true;
    }
    deferred = Events.NONE;
    return false;
  }

  /**
   * Returns whether the earliest event waits for a cut. A wait for the {@link
   * DanglingReferenceGuard} ends by itself.
   */
  boolean hasFailed() {
    return isBlocked() && Slot.has(pool.addressOf(deferred), Slot.FAILED);
  }

  boolean hasNothingToRun() {
    return pending.earliestTime() >= horizon;
  }
}
