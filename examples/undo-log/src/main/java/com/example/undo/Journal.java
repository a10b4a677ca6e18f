package com.example.undo;

import org.weftsim.spi.LogSpace;
import org.weftsim.spi.Stock;

/**
 * One LP's overwritten words, oldest first, in a ring. An entry is an offset and the word that was
 * there. Its position counts up for ever, so a log stays valid while the ring wraps and grows.
 */
final class Journal {
  private static final int ENTRY_BYTES = 2 * Long.BYTES;
  private static final int FIRST_CAPACITY = 16;

  private final LogSpace space;
  private long block;

  /** Zero while there is no block, and else a power of two. */
  private long capacity;

  private long start;
  private long end;

  Journal(LogSpace space) {
    this.space = space;
  }

  long end() {
    return end;
  }

  /**
   * Any call here may throw, for want of memory or of stack, so the entry counts only at the end.
   */
  void append(long offset, long word) {
    if (end - start == capacity) {
      grow();
    }
    space.putLong(block, at(end, capacity), offset);
    space.putLong(block, at(end, capacity) + Long.BYTES, word);
    end++;
  }

  /** Writes the old words back, newest first. The ring keeps its room, for coasting forward. */
  void undoTo(long position, Stock stock) {
    while (end > position) {
      long entry = at(--end, capacity);
      stock.putLong(space.getLong(block, entry), space.getLong(block, entry + Long.BYTES));
    }
  }

  void forgetBefore(long position) {
    start = position;
  }

  void clear() {
    if (capacity > 0) {
      space.free(block);
    }
    capacity = 0;
    start = end;
  }

  private void grow() {
    long larger = Math.max(FIRST_CAPACITY, 2 * capacity);
    long next = space.allocate(larger * ENTRY_BYTES);
    for (long position = start; position < end; position++) {
      for (int part = 0; part < ENTRY_BYTES; part += Long.BYTES) {
        space.putLong(
            next, at(position, larger) + part, space.getLong(block, at(position, capacity) + part));
      }
    }
    if (capacity > 0) {
      space.free(block);
    }
    block = next;
    capacity = larger;
  }

  private static long at(long position, long capacity) {
    return (position & (capacity - 1)) * ENTRY_BYTES;
  }
}
