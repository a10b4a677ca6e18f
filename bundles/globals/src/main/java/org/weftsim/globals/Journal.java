package org.weftsim.globals;

import java.util.Arrays;

/**
 * What one worker's uncommitted events have added to counters, in key order. No other worker looks
 * at it, and events mostly run in that order, so an entry costs a few stores.
 *
 * <pre>
 * 0 the time's bits    1 order    2 count    3 the event above the kind    4 offset    5 addend
 * </pre>
 *
 * <p>An entry of kind zero adds nothing.
 */
final class Journal {
  static final int WORDS = 6;

  private static final int ORDER = 1;
  private static final int COUNT = 2;
  private static final int NOTE = 3;
  private static final int OFFSET = 4;
  private static final int ADDEND = 5;

  /** Its first entry is the key that the next call is about. */
  private long[] entries = new long[16 * WORDS];

  private int end = WORDS;
  private long written;

  boolean isEmpty() {
    return end == WORDS;
  }

  /** Returns the number of entries that have ever been added. */
  long written() {
    return written;
  }

  /** Sets the key for the calls that follow. Times are never negative, so their bits order them. */
  Journal at(double time, long order, long count) {
    entries[0] = Double.doubleToRawLongBits(time + 0.0);
    entries[ORDER] = order;
    entries[COUNT] = count;
    return this;
  }

  /** Adds an entry, after those that have the same key. */
  void add(int event, long offset, char kind, long addend) {
    if (end == entries.length) {
      entries = Arrays.copyOf(entries, 2 * end);
    }
    int place = end;
    if (compare(entries, 0, entries, end - WORDS) < 0) {
      place = search(1);
      System.arraycopy(entries, place, entries, place + WORDS, end - place);
    }
    entries[place] = entries[0];
    entries[place + ORDER] = entries[ORDER];
    entries[place + COUNT] = entries[COUNT];
    entries[place + NOTE] = ((long) event << Integer.SIZE) | kind;
    entries[place + OFFSET] = offset;
    entries[place + ADDEND] = addend;
    end += WORDS;
    written++;
  }

  /** Removes an event's entries. A doomed event on its way out may have the same key. */
  void undo(int event) {
    int kept = search(0);
    int place = kept;
    for (; place < end && compare(entries, 0, entries, place) == 0; place += WORDS) {
      if ((int) (entries[place + NOTE] >> Integer.SIZE) != event) {
        System.arraycopy(entries, place, entries, kept, WORDS);
        kept += WORDS;
      }
    }
    if (kept != place) {
      System.arraycopy(entries, place, entries, kept, end - place);
      end -= place - kept;
    }
  }

  /** Takes out the entries below the key, and returns them with an empty one at the key itself. */
  long[] takeBelow() {
    int cut = search(0);
    long[] taken = new long[cut];
    System.arraycopy(entries, WORDS, taken, 0, cut - WORDS);
    System.arraycopy(entries, 0, taken, cut - WORDS, NOTE);
    System.arraycopy(entries, cut, entries, WORDS, end - cut);
    end -= cut - WORDS;
    return taken;
  }

  /** Returns the place of the first entry whose comparison with the key is at least so much. */
  private int search(int least) {
    int low = 1;
    int high = end / WORDS;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (compare(entries, middle * WORDS, entries, 0) < least) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low * WORDS;
  }

  /** Compares the keys of two entries, and returns -1, 0 or 1. */
  static int compare(long[] one, int place, long[] other, int otherPlace) {
    for (int word = 0; word <= COUNT; word++) {
      if (one[place + word] != other[otherPlace + word]) {
        return one[place + word] < other[otherPlace + word] ? -1 : 1;
      }
    }
    return 0;
  }

  static char kind(long[] entries, int place) {
    return (char) entries[place + NOTE];
  }

  /** Returns the offset of an entry's variable in the globals' stock. */
  static long offset(long[] entries, int place) {
    return entries[place + OFFSET];
  }

  static long addend(long[] entries, int place) {
    return entries[place + ADDEND];
  }
}
