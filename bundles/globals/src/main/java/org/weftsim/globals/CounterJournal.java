package org.weftsim.globals;

import java.util.Arrays;

/**
 * What one worker's uncommitted events have added to counters. No other worker looks at it, and it
 * is sorted only as it commits, so an entry costs a few stores.
 *
 * <pre>
 * 0 the time's bits    1 order    2 count    3 the event above the kind    4 offset    5 addend
 * </pre>
 *
 * <p>An entry of kind zero adds nothing, and cancels the earlier ones of its event.
 */
final class CounterJournal {
  static final int WORDS = 6;

  static final char NOTHING = 0;

  /** Kinds up to here are stores, of so many bytes. Those of sums are the types' descriptors. */
  static final char LAST_STORE = Long.BYTES;

  /** Kinds from here on are deferred updates. They have a statistic in place of an offset. */
  static final char FIRST_UPDATE = 0x100;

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
  CounterJournal at(double time, long order, long count) {
    entries[0] = Double.doubleToRawLongBits(time + 0.0);
    entries[ORDER] = order;
    entries[COUNT] = count;
    return this;
  }

  void add(int event, long offset, char kind, long addend) {
    append(event, offset, kind, addend);
    written++;
  }

  /** Cancels an event's entries. A doomed event on its way out may have the same key. */
  void undo(int event) {
    append(event, 0, NOTHING, 0);
  }

  private void append(int event, long offset, char kind, long addend) {
    if (end == entries.length) {
      entries = Arrays.copyOf(entries, 2 * end);
    }
    copy(entries, 0, entries, end);
    entries[end + NOTE] = ((long) event << Integer.SIZE) | kind;
    entries[end + OFFSET] = offset;
    entries[end + ADDEND] = addend;
    end += WORDS;
  }

  /** Takes out the entries below the key, and returns them in order, then one at the key itself. */
  long[] takeBelow() {
    int[] places = new int[end / WORDS];
    int count = 0;
    for (int place = WORDS; place < end; place += WORDS) {
      if (compare(entries, place, entries, 0) < 0) {
        places[count++] = place;
      }
    }
    int[] sorted = Arrays.copyOf(places, count);
    sort(sorted, new int[count], 0, count);
    long[] taken = new long[(count + 1) * WORDS];
    for (int i = 0; i < count; i++) {
      copy(entries, sorted[i], taken, i * WORDS);
      if (kind(taken, i * WORDS) == NOTHING) {
        cancelBefore(taken, i * WORDS);
      }
    }
    copy(entries, 0, taken, count * WORDS);
    remove(places, count);
    return taken;
  }

  private static void cancelBefore(long[] sorted, int cancelling) {
    long note = sorted[cancelling + NOTE];
    for (int place = cancelling - WORDS;
        place >= 0 && compare(sorted, place, sorted, cancelling) == 0;
        place -= WORDS) {
      if (sorted[place + NOTE] >> Integer.SIZE == note >> Integer.SIZE) {
        sorted[place + NOTE] = note;
      }
    }
  }

  /** Removes the entries at some ascending places. Their array must have room for one more. */
  private void remove(int[] places, int count) {
    places[count] = end;
    end = places[0];
    for (int i = 0; i < count; i++) {
      int length = places[i + 1] - places[i] - WORDS;
      if (length > 0) {
        System.arraycopy(entries, places[i] + WORDS, entries, end, length);
        end += length;
      }
    }
  }

  /** A stable merge sort, which is quick on what is nearly in order. The JDK's would need boxes. */
  private void sort(int[] places, int[] spare, int from, int to) {
    if (to - from < 2) {
      return;
    }
    int middle = (from + to) >>> 1;
    sort(places, spare, from, middle);
    sort(places, spare, middle, to);
    if (compare(entries, places[middle - 1], entries, places[middle]) <= 0) {
      return;
    }
    System.arraycopy(places, from, spare, from, middle - from);
    for (int left = from, right = middle, out = from; left < middle; out++) {
      boolean takesRight = right < to && compare(entries, places[right], entries, spare[left]) < 0;
      places[out] = takesRight ? places[right++] : spare[left++];
    }
  }

  private static void copy(long[] from, int place, long[] to, int otherPlace) {
    System.arraycopy(from, place, to, otherPlace, WORDS);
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

  static double time(long[] entries, int place) {
    return Double.longBitsToDouble(entries[place]);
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
