package org.weftsim.kernel.stamped;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import jdk.internal.vm.annotation.Contended;
import org.weftsim.jit.DontInline;
import org.weftsim.kernel.cut.IdleBackoff;
import org.weftsim.kernel.cut.Worker;
import org.weftsim.kernel.event.PendingEvents;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.exec.EventRunner;
import org.weftsim.memory.Pool;
import org.weftsim.spi.Events;
import org.weftsim.spi.Key;

/**
 * One worker's pending events, which any worker may add to or take from. Each call names the pool
 * of its caller, to which the void events that it comes across go.
 */
@Contended
final class SharedAgenda {
  private static final VarHandle LOCKED = field("locked", boolean.class);
  private static final VarHandle CLOCK = field("clock", double.class);

  private final PendingEvents pending;
  private final EventRunner home;

  private volatile boolean locked;

  /** No pending event comes before this time. It is infinity if none is left for this window. */
  private volatile double clock;

  private Key horizon = Key.FIRST;

  /** An event that has been given up. It waits for a cut, or for an earlier one to run. */
  private long failed;

  SharedAgenda(Worker worker) {
    this.pending = worker.pending();
    this.home = worker.runner();
  }

  /** Begins a window on the events before a key. */
  void begin(Key end) {
    horizon = end;
    clock = 0;
    failed = 0;
  }

  double clock() {
    return clock;
  }

  /**
   * Removes and returns the earliest event, with its LP locked for a worker. It returns zero if
   * that event is after a time or cannot run now, and the clock is then exact.
   */
  @DontInline
  long take(double latest, StampTable stamps, int worker, Pool pool) {
    lock(pool);
    try {
      int event = pending.earliestUncancelled();
      long slot = pool.addressOf(event);
      boolean inWindow = event != Events.NONE && Slot.precedes(slot, horizon);
      setClock(inWindow ? Slot.time(slot) : Double.POSITIVE_INFINITY);
      // Were the LP locked later, its timer could be out of the reach of a cancel that precedes it.
      if (!inWindow
          || Slot.time(slot) > latest
          || slot == failed
          || !StampTable.tryLock(stamps.ofLp(Slot.target(slot)), worker)) {
        return 0;
      }
      failed = 0;
      pending.removeEarliest();
      pending.claim(event, slot);
      return slot;
    } finally {
      unlock();
    }
  }

  /** Adds an event that is new, or has been undone. */
  void add(long slot, Pool pool) {
    add(slot, false, pool);
  }

  /** The same for one that may have failed. */
  @DontInline
  void add(long slot, boolean hasFailed, Pool pool) {
    lock(pool);
    try {
      failed = hasFailed ? slot : failed;
      pending.add(pool.numberOf(slot), slot);
      if (Slot.time(slot) < clock) {
        setClock(Slot.time(slot));
      }
    } finally {
      unlock();
    }
  }

  /**
   * Cancels a timer for an event, and returns a copy of it, or zero if it is not pending. One that
   * precedes the event stays: it is only late, and will undo the event when it runs.
   */
  long cancel(int lp, long count, long event, Pool pool) {
    lock(pool);
    try {
      int timer = pending.timer(lp, count);
      if (timer == Events.NONE || Slot.precedes(pool.addressOf(timer), event)) {
        return 0;
      }
      long copy = Slot.duplicate(pool, pool.addressOf(timer));
      pending.cancelForGood(lp, count);
      return copy;
    } finally {
      unlock();
    }
  }

  /** Takes back the setting of a timer that is pending. */
  void withdrawTimer(int lp, long count, Pool pool) {
    lock(pool);
    try {
      pending.cancelForGood(lp, count);
    } finally {
      unlock();
    }
  }

  /** Takes back the sending of an event that is pending. */
  void withdraw(long slot, Pool pool) {
    lock(pool);
    try {
      pending.annihilate(pool.numberOf(slot));
      pending.purgeIfCluttered();
    } finally {
      unlock();
    }
  }

  /** Changes the number of this worker's unfinished LPs, and returns it. */
  int addUnfinished(int change, Pool pool) {
    lock(pool);
    home.addUnfinished(change);
    int left = home.unfinished();
    unlock();
    return left;
  }

  /** While no event runs: returns the earliest event, or zero. */
  long earliest(Pool pool) {
    pending.freeInto(pool);
    int event = pending.earliestUncancelled();
    return event == Events.NONE ? 0 : pool.addressOf(event);
  }

  /** While no event runs: returns whether one of these events can only run at a cut. */
  boolean isBarred(long slot) {
    return slot == failed || !Slot.precedes(slot, horizon);
  }

  private void lock(Pool pool) {
    if (!LOCKED.compareAndSet(this, false, true)) {
      awaitLock();
    }
    pending.freeInto(pool);
  }

  @DontInline
  private void awaitLock() {
    IdleBackoff backoff = new IdleBackoff();
    while (locked || !LOCKED.compareAndSet(this, false, true)) {
      backoff.pause();
    }
  }

  private void unlock() {
    LOCKED.setRelease(this, false);
  }

  private void setClock(double time) {
    CLOCK.setOpaque(this, time);
  }

  private static VarHandle field(String name, Class<?> type) {
    try {
      return MethodHandles.lookup().findVarHandle(SharedAgenda.class, name, type);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the field is in this class", e);
    }
  }
}
