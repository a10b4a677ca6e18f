package org.weftsim.globals;

/** Footprints by their events, with open addressing so that no event allocates on the heap. */
final class EventTable {
  private int[] events = new int[64];
  private long[] footprints = new long[64];
  private int size;

  boolean isEmpty() {
    return size == 0;
  }

  /** Returns an event's footprint, or zero. */
  long get(int event) {
    return footprints[placeOf(event)];
  }

  /** Adds an event that is not in the table. */
  void put(int event, long footprint) {
    if (2 * size >= events.length) {
      grow();
    }
    set(placeOf(event), event, footprint);
    size++;
  }

  /** Removes an event, and returns its footprint or zero. */
  long remove(int event) {
    int gap = placeOf(event);
    long footprint = footprints[gap];
    if (footprint == 0) {
      return 0;
    }
    int mask = events.length - 1;
    for (int at = (gap + 1) & mask; events[at] != 0; at = (at + 1) & mask) {
      // An entry moves back unless that would put it before the place where its search starts.
      if (((at - CellDirectory.hash(events[at])) & mask) >= ((at - gap) & mask)) {
        set(gap, events[at], footprints[at]);
        gap = at;
      }
    }
    set(gap, 0, 0);
    size--;
    return footprint;
  }

  private int placeOf(int event) {
    int mask = events.length - 1;
    int at = CellDirectory.hash(event) & mask;
    while (events[at] != event && events[at] != 0) {
      at = (at + 1) & mask;
    }
    return at;
  }

  private void set(int at, int event, long footprint) {
    events[at] = event;
    footprints[at] = footprint;
  }

  private void grow() {
    int[] oldEvents = events;
    long[] oldFootprints = footprints;
    events = new int[2 * oldEvents.length];
    footprints = new long[events.length];
    for (int i = 0; i < oldEvents.length; i++) {
      if (oldEvents[i] != 0) {
        set(placeOf(oldEvents[i]), oldEvents[i], oldFootprints[i]);
      }
    }
  }
}
