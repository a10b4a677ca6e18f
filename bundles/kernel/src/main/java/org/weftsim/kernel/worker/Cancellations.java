package org.weftsim.kernel.worker;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.weftsim.kernel.event.Pending;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.host.Effects;
import org.weftsim.memory.LongStack;
import org.weftsim.memory.Pool;
import org.weftsim.spi.Events;
import org.weftsim.spi.Key;

/** The timers that uncommitted events have cancelled, in the order in which those events ran. */
final class Cancellations {
  private final Pool pool;
  private final Pending pending;

  /** Each entry is an event above the timer that it cancelled, or zero. */
  private long[] entries = new long[16];

  private int size;

  Cancellations(Pool pool, Pending pending) {
    this.pool = pool;
    this.pending = pending;
  }

  /** Cancels those timers of some LPs that are pending, and returns whether there was any. */
  boolean apply(int event, IntPredicate lps, LongStack timers) {
    int before = size;
    for (int i = 0; i < timers.size(); i++) {
      long named = timers.get(i);
      int lp = Effects.lpOf(named);
      int timer = lps.test(lp) ? pending.cancel(lp, Effects.countOf(named)) : Events.NONE;
      if (timer != Events.NONE) {
        if (size == entries.length) {
          entries = Arrays.copyOf(entries, 2 * size);
        }
        entries[size++] = ((long) event << Integer.SIZE) | Integer.toUnsignedLong(timer);
      }
    }
    return size > before;
  }

  /** Brings back the timers that an event has cancelled. Its entries lie side by side. */
  void undo(int event) {
    int at = size - 1;
    while (canceller(entries[at]) != event) {
      at--;
    }
    for (; at >= 0 && canceller(entries[at]) == event; at--) {
      if ((int) entries[at] != Events.NONE) {
        pending.uncancel((int) entries[at]);
      }
      entries[at] = 0;
    }
    while (size > 0 && entries[size - 1] == 0) {
      size--;
    }
  }

  /**
   * Forgets a timer that a peer's event had set, if its anti-message overtakes that of the visit.
   */
  void forget(int timer) {
    for (int i = 0; i < size; i++) {
      if ((int) entries[i] == timer) {
        entries[i] &= -1L << Integer.SIZE;
      }
    }
  }

  /** Makes final what events below a GVT have cancelled. Call it before their slots are freed. */
  void commit(Key gvt) {
    int kept = 0;
    for (int i = 0; i < size; i++) {
      long entry = entries[i];
      if (entry == 0) {
        continue;
      }
      if (!Slot.precedes(pool.addressOf(canceller(entry)), gvt)) {
        entries[kept++] = entry;
      } else if ((int) entry != Events.NONE
          && !Slot.has(pool.addressOf((int) entry), Slot.EXECUTED)) {
        pending.annihilate((int) entry);
      }
    }
    size = kept;
  }

  private static int canceller(long entry) {
    return (int) (entry >>> Integer.SIZE);
  }
}
