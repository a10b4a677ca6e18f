package org.weftsim.globals;

import java.util.Arrays;
import org.weftsim.memory.LongStack;
import org.weftsim.memory.Refs;

/**
 * The counters and versioned variables that the running event has touched. It reads each from the
 * lists at most once, and what it writes stays here until it has ended.
 */
final class AccessSet {
  /** What the event has done to one variable. */
  static final class Access {
    long ref;
    long at;
    int bytes;

    /** Zero for a counter, and in a replay. */
    long list;

    /** Whether the event has read or replaced the value. If not, it has at most added to it. */
    boolean known;

    long value;

    /** How often the event has written or added. */
    int changes;

    /** The kind of the deltas. */
    char kind;

    /** What it has added while the value was not known, in order. */
    long[] deltas = new long[1];

    int deltaCount;

    private int place;

    void addDelta(char type, long delta) {
      kind = type;
      if (delta == 0 && Bits.isAssociative(type)) {
        return;
      }
      if (deltaCount > 0 && Bits.isAssociative(type)) {
        deltas[0] = Bits.add(type, deltas[0], delta);
        return;
      }
      if (deltaCount == deltas.length) {
        deltas = Arrays.copyOf(deltas, 2 * deltaCount);
      }
      deltas[deltaCount++] = delta;
    }

    /** Takes the value from before the event. */
    void learn(long before) {
      value = before;
      for (int i = 0; i < deltaCount; i++) {
        value = Bits.add(kind, value, deltas[i]);
      }
      known = true;
    }

    long offset() {
      return Refs.offset(ref) + at;
    }
  }

  /** Its deferred updates of statistics: for each the statistic, the operation and the value. */
  final LongStack updates = new LongStack();

  /** Whether it has touched a versioned variable. */
  boolean begun;

  /** The event's {@link Footprint} then, unless it is being replayed. */
  long footprint;

  /** In a replay, the next of the reads that the event made when it first ran. */
  long nextRead;

  private Access[] accesses = {};

  /** One more than the index of an access, or zero. */
  private int[] places = new int[1];

  private int size;

  int size() {
    return size;
  }

  Access get(int index) {
    return accesses[index];
  }

  /** Returns the index of a variable's access, or -1. */
  int find(long ref, long at) {
    return places[placeOf(Refs.offset(ref) + at)] - 1;
  }

  /** Adds a variable that has not been touched, and returns its index. */
  int add(long ref, long at, int bytes) {
    if (size == accesses.length) {
      grow();
    }
    Access access = accesses[size];
    access.ref = ref;
    access.at = at;
    access.bytes = bytes;
    access.list = 0;
    access.known = false;
    access.changes = 0;
    access.deltaCount = 0;
    enter(size);
    return size++;
  }

  void clear() {
    for (int i = 0; i < size; i++) {
      places[accesses[i].place] = 0;
    }
    size = 0;
    updates.clear();
    begun = false;
    footprint = 0;
    nextRead = 0;
  }

  private void enter(int index) {
    Access access = accesses[index];
    access.place = placeOf(access.offset());
    places[access.place] = index + 1;
  }

  private int placeOf(long offset) {
    int mask = places.length - 1;
    int place = CellDirectory.hash(offset) & mask;
    while (places[place] != 0 && accesses[places[place] - 1].offset() != offset) {
      place = (place + 1) & mask;
    }
    return place;
  }

  private void grow() {
    Access[] more = Arrays.copyOf(accesses, Math.max(8, 2 * size));
    for (int i = size; i < more.length; i++) {
      more[i] = new Access();
    }
    accesses = more;
    places = new int[4 * more.length];
    for (int i = 0; i < size; i++) {
      enter(i);
    }
  }
}
