package org.weftsim.memory;

/**
 * A pool's free blocks of one and two cache lines, as stacks of addresses. Most events and logs are
 * that small, and unlike a linked list this frees and allocates them without touching them.
 */
final class Shelf {
  static final int MOST_LINES = 2;

  /** Keeps other workers' data off the cache lines of the counts. */
  private static final int MARGIN = 16;

  private final int room;

  /** Within the margins: for each size, a count, and then the stack. */
  private final long[] words;

  Shelf(int room) {
    this.room = room;
    this.words = new long[MARGIN + MOST_LINES * (room + 1) + MARGIN];
  }

  /** Returns a block, or zero. */
  long take(int lines) {
    int stack = stackOf(lines);
    long count = words[stack];
    if (count == 0) {
      return 0;
    }
    words[stack] = count - 1;
    return words[stack + (int) count];
  }

  /** Takes a block, or returns false if there is no room. */
  boolean put(long block, int lines) {
    int stack = stackOf(lines);
    long count = words[stack];
    if (count == room) {
      return false;
    }
    words[stack] = count + 1;
    words[stack + 1 + (int) count] = block;
    return true;
  }

  private int stackOf(int lines) {
    return MARGIN + (lines - 1) * (room + 1);
  }
}
