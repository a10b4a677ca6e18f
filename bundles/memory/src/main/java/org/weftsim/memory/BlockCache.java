package org.weftsim.memory;

/**
 * A pool's free blocks of one and two cache lines, as stacks of addresses. Most events and logs are
 * that small, and unlike a linked list this frees and allocates them without touching them.
 */
final class BlockCache {
  static final int MOST_LINES = 2;

  /** Keeps other workers' data off the cache lines of the counts. */
  private static final int MARGIN = 16;

  /**
   * Within the margins, the two stacks lie interleaved, each beginning with the place of its top.
   */
  private final long[] words;

  BlockCache(int room) {
    this.words = new long[MARGIN + MOST_LINES * (room + 1) + MARGIN];
    for (int lines = 1; lines <= MOST_LINES; lines++) {
      words[bottom(lines)] = bottom(lines);
    }
  }

  /** Returns a block, or zero. */
  long take(int lines) {
    long[] stacks = words;
    int top = (int) stacks[bottom(lines)];
    if (top == bottom(lines)) {
      return 0;
    }
    stacks[bottom(lines)] = (long) top - MOST_LINES;
    return stacks[top];
  }

  /** Takes a block, or returns false if there is no room. */
  boolean put(long block, int lines) {
    long[] stacks = words;
    int top = (int) stacks[bottom(lines)] + MOST_LINES;
    if (top >= stacks.length - MARGIN) {
      return false;
    }
    stacks[bottom(lines)] = top;
    stacks[top] = block;
    return true;
  }

  private static int bottom(int lines) {
    return MARGIN - 1 + lines;
  }
}
