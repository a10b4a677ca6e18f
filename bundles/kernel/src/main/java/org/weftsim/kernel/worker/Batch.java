package org.weftsim.kernel.worker;

import jdk.internal.vm.annotation.Contended;
import org.weftsim.kernel.event.Pending;
import org.weftsim.kernel.event.Post;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.host.Signals;
import org.weftsim.memory.Pool;
import org.weftsim.spi.Events;

/** Runs the events that the scheduler chooses, and remembers the earliest if that has to wait. */
@Contended
final class Batch {
  private final Signals signals;
  private final Pool pool;
  private final Pending pending;
  private final Post post;
  private final Groups groups;
  private final Speculator speculator;
  private final Crossings crossings;
  private final Runnable loop = this::loop;
  private double horizon;
  private int deferred;
  private int first;
  private int most;
  private int ran;

  Batch(Parts parts, Speculator speculator, Crossings crossings) {
    this.signals = parts.stage().signals();
    this.pool = parts.view().pool();
    this.pending = parts.pending();
    this.post = parts.post();
    this.groups = parts.groups();
    this.speculator = speculator;
    this.crossings = crossings;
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
      crossings.enclose(loop);
    }
    return ran;
  }

  /** Lets a suspended event go on. The loop that it stands in ends with it. */
  void resume(int event) {
    most = 0;
    crossings.resume(event);
  }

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
    boolean goesOn = most > 0 && ran < most && !signals.cutWanted() && !post.isUrgent();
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
    if (pending.earliest() == deferred && speculator.mustWait(slot, groups.rowOf(slot))) {
      return true;
    }
    deferred = Events.NONE;
    return false;
  }

  /** Returns whether the earliest event waits for a cut. A taint clears by itself. */
  boolean hasFailed() {
    return isBlocked() && Slot.has(pool.addressOf(deferred), Slot.FAILED);
  }

  boolean hasNothingToRun() {
    return pending.earliestTime() >= horizon;
  }
}
