package org.weftsim.kernel.cluster;

import java.util.Arrays;
import org.weftsim.kernel.event.Slot;
import org.weftsim.memory.LongStack;
import org.weftsim.memory.Pool;
import org.weftsim.spi.Key;

/**
 * The events and visits that have gone to one rank and may yet be cancelled. A ticket names one of
 * them to both ranks. It is issued again only once its event is void or committed, and frames keep
 * their order, so it always means its latest incarnation, whatever the keys.
 */
final class Tickets {
  private static final int SWEEP_BYTES = 256 << 10;

  private final Pool pool;
  private final LongStack unused = new LongStack();
  private long[] slots = {};
  private int issued;
  private long sinceSweep;
  private long bytesSinceSweep;

  Tickets(Pool pool) {
    this.pool = pool;
  }

  /** Keeps a slot, whose sender still reads it, and returns its ticket. */
  int issue(long slot) {
    int ticket = unused.isEmpty() ? issued++ : (int) unused.pop();
    if (ticket == slots.length) {
      slots = Arrays.copyOf(slots, Math.max(16, 2 * ticket));
    }
    slots[ticket] = slot;
    Slot.setPosition(slot, ticket);
    sinceSweep++;
    bytesSinceSweep += Slot.payloadBytes(slot);
    return ticket;
  }

  static int of(long slot) {
    return Slot.position(slot);
  }

  /** Returns the slot that holds a ticket now, or zero. */
  long slot(int ticket) {
    return ticket < issued ? slots[ticket] : 0;
  }

  void free(int ticket) {
    Slot.free(pool, slots[ticket]);
    slots[ticket] = 0;
    unused.push(ticket);
  }

  /** Frees those below a GVT, if enough have come to pay for looking at all. */
  void sweep(Key gvt) {
    if (4 * sinceSweep < issued && bytesSinceSweep < SWEEP_BYTES) {
      return;
    }
    sinceSweep = 0;
    bytesSinceSweep = 0;
    for (int ticket = 0; ticket < issued; ticket++) {
      if (slots[ticket] != 0 && Slot.precedes(slots[ticket], gvt)) {
        free(ticket);
      }
    }
  }

  /** Frees all, at a cut. */
  void clear() {
    for (int ticket = 0; ticket < issued; ticket++) {
      if (slots[ticket] != 0) {
        free(ticket);
      }
    }
    unused.clear();
    issued = 0;
  }
}
