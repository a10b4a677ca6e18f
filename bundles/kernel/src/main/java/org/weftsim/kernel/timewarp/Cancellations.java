package org.weftsim.kernel.timewarp;

import java.util.Arrays;
import org.weftsim.kernel.event.PendingEvents;
import org.weftsim.kernel.event.Slot;
import org.weftsim.memory.Pool;
import org.weftsim.spi.Events;
import org.weftsim.spi.Key;

/** The timers that uncommitted events have cancelled, in the order in which those events ran. */
final class Cancellations {
  private final Pool pool;
  private final PendingEvents pending;

  /** Each entry is an event above the timer that it cancelled, or zero. */
  private long[] entries = new long[16];

  private int size;

  Cancellations(Pool pool, PendingEvents pending) {
    this.pool = pool;
    this.pending = pending;
  }

  /** Cancels the timer that an LP set with a send count, and returns whether it was pending. */
  boolean apply(int event, int lp, long count) {
    int timer = pending.cancel(lp, count);
    if (timer == Events.NONE) {
      return false;
    }
    if (size == entries.length) {
      entries = Arrays.copyOf(entries, 2 * size);
    }
    entries[size++] = ((long) event << Integer.SIZE) | Integer.toUnsignedLong(timer);
    return true;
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
