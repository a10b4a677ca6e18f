package org.weftsim.kernel.sprint;

import java.util.function.LongConsumer;
import jdk.internal.vm.annotation.Contended;
import org.weftsim.kernel.event.Letter;
import org.weftsim.kernel.event.Slot;
import org.weftsim.memory.LongStack;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Ram;

/**
 * Numbered heaps of small letters, in no order. A pile is a chain of aligned pages, and is known by
 * its <i>top</i>: the address past its last letter, or zero. A page begins with the top below it.
 */
@Contended
final class Piles {
  /**
   * How all workers lay out their piles in a sprint.
   *
   * @param windows how many have a pile at a time, a power of two
   * @param takesTimers a timer on a pile cannot be found again, and so cannot be cancelled
   */
  record Layout(int windows, boolean takesTimers) {
    private static final int LEAST_WINDOWS = 16;
    private static final int MOST_WINDOWS = 4096;

    /** Each window may hold a page with one letter, and those get this share of the memory. */
    private static final int MEMORY_PER_PILES = 32;

    static Layout of(long bytesPerWorker, boolean takesTimers) {
      int pages = Math.clamp(bytesPerWorker / MEMORY_PER_PILES / PAGE, LEAST_WINDOWS, MOST_WINDOWS);
      return new Layout(Integer.highestOneBit(pages), takesTimers);
    }
  }

  private static final int PAGE = 1024;
  static final int MOST_PER_PAGE = PAGE / Letter.HEADER;

  /** Copying a larger letter from pile to pile costs more than a slot does. */
  private static final int LARGEST_LETTER = 256;

  private static final int SLAB = 64 * PAGE;

  /** Keeps other workers' data off the cache lines of the tops. */
  private static final int MARGIN = 16;

  private final Pool pool;
  private final int barred;
  private final long[] tops;
  private final LongStack slabs = new LongStack();
  private final LongStack freePages = new LongStack();

  /** Creates an empty pile for each window, and after those so many more. */
  Piles(Pool pool, Layout layout, int more) {
    this.pool = pool;
    this.barred = layout.takesTimers() ? 0 : Slot.TIMER;
    this.tops = new long[MARGIN + layout.windows() + more + MARGIN];
  }

  boolean takesTimers() {
    return barred == 0;
  }

  /** Returns whether a letter may go on a pile. */
  boolean takes(long letter) {
    return Letter.bytes(letter) <= LARGEST_LETTER && !Slot.has(letter, barred);
  }

  /**
   * Copies a letter onto a pile.
   *
   * @throws OutOfRoom if there is no room for it
   */
  void add(int pile, long letter) {
    long bytes = Letter.bytes(letter);
    long top = tops[MARGIN + pile];
    if (!fits(top, bytes)) {
      top = newPage(top);
    }
    Ram.copyWords(letter, top, bytes);
    tops[MARGIN + pile] = top + bytes;
  }

  /** Adds a letter if it may go on a pile, is short and needs no page; returns whether it has. */
  boolean addIfQuick(int pile, long letter) {
    long bytes = Letter.bytes(letter);
    long top = tops[MARGIN + pile];
    if (bytes > Letter.SHORT || Slot.has(letter, barred) || !fits(top, bytes)) {
      return false;
    }
    tops[MARGIN + pile] = top + bytes;
    Letter.copyShort(letter, top, bytes);
    return true;
  }

  private static boolean fits(long top, long bytes) {
    return ((top - 1) & (PAGE - 1)) + bytes < PAGE;
  }

  long top(int pile) {
    return tops[MARGIN + pile];
  }

  /** Returns the first letter in the page that a top ends. */
  static long first(long top) {
    return pageOf(top) + Long.BYTES;
  }

  /** Returns the top of what lies below the page that a top ends. */
  static long below(long top) {
    return Ram.getLong(pageOf(top));
  }

  private static long pageOf(long top) {
    return (top - 1) & -PAGE;
  }

  void forEach(int pile, LongConsumer action) {
    for (long top = top(pile); top != 0; top = below(top)) {
      for (long letter = first(top); letter != top; letter = Letter.next(letter)) {
        action.accept(letter);
      }
    }
  }

  void clear(int pile) {
    for (long top = top(pile); top != 0; top = below(top)) {
      freePages.push(pageOf(top));
    }
    tops[MARGIN + pile] = 0;
  }

  /** Gives all memory back. The piles must not be used again. */
  void close() {
    while (!slabs.isEmpty()) {
      pool.free(slabs.pop(), SLAB);
    }
  }

  private long newPage(long below) {
    if (freePages.isEmpty()) {
      addSlab();
    }
    long page = freePages.pop();
    Ram.putLong(page, below);
    return page + Long.BYTES;
  }

  private void addSlab() {
    long slab = pool.allocate(SLAB);
    slabs.push(slab);
    for (long page = (slab + PAGE - 1) & -PAGE; page + PAGE <= slab + SLAB; page += PAGE) {
      freePages.push(page);
    }
  }
}
