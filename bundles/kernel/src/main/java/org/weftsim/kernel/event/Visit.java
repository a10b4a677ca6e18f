package org.weftsim.kernel.event;

import org.weftsim.memory.Pool;
import org.weftsim.memory.Ram;

/**
 * A slot that stands for a cross-state event in the history of one of its peers. It has the event's
 * key. Its type is the event's worker, and its payload the event below the mark of its execution.
 */
public final class Visit {
  /** The mark of a visit that no message has been sent for. */
  public static final int INLINE = 0;

  private Visit() {}

  /** Allocates the visit of an event to a peer, and counts it among the event's sends. */
  public static long create(Pool pool, long eventSlot, int worker, int mark, int peer) {
    long slot = Slot.create(pool, mark != INLINE, worker, Slot.VISIT, 0, 0);
    Slot.address(
        slot,
        Slot.time(eventSlot),
        Slot.order(Slot.depth(eventSlot), Slot.sender(eventSlot)),
        Slot.count(eventSlot),
        peer);
    setEvent(slot, pool.numberOf(eventSlot));
    setMark(slot, mark);
    Slot.addSent(eventSlot, pool.numberOf(slot), slot);
    return slot;
  }

  /**
   * Returns whether two slots are visits of one execution of an event. Each worker counts its own
   * marks, and at most one of the two may be {@link #INLINE}.
   */
  public static boolean areSiblings(long slot, long other) {
    return Slot.has(slot, Slot.VISIT)
        && Slot.has(other, Slot.VISIT)
        && worker(slot) == worker(other)
        && mark(slot) == mark(other);
  }

  /** Returns whether a slot is a visit of one of a worker's events. */
  public static boolean isOf(long slot, int worker, int event) {
    // Alone, the number may be that of another rank's event, or of one that has been freed.
    return Slot.has(slot, Slot.VISIT) && worker(slot) == worker && event(slot) == event;
  }

  public static int worker(long slot) {
    return Slot.type(slot);
  }

  public static int event(long slot) {
    return Ram.getInt(Slot.payload(slot));
  }

  public static void setEvent(long slot, int event) {
    Ram.putInt(Slot.payload(slot), event);
  }

  public static int mark(long slot) {
    return Ram.getInt(Slot.payload(slot) + Integer.BYTES);
  }

  public static void setMark(long slot, int mark) {
    Ram.putInt(Slot.payload(slot) + Integer.BYTES, mark);
  }
}
