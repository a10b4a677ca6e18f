package org.weftsim.kernel.window;

import java.util.function.LongConsumer;
import jdk.internal.vm.annotation.Contended;
import org.weftsim.kernel.event.PackedEvent;
import org.weftsim.kernel.event.Slot;
import org.weftsim.memory.LongStack;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Ram;

/**
 * Numbered buckets of small packed events, each in no order. A bucket is a chain of aligned pages,
 * and is known by its <i>top</i>: the address past its last packed event, or zero. A page begins
 * with the top below it.
 */
@Contended
final class EventBuckets {
  /**
   * How all workers lay out their buckets in a window.
   *
   * @param slices how many slices have a bucket at a time, a power of two
   * @param takesTimers whether timers go in buckets, where they cannot be found again or cancelled
   */
  record Layout(int slices, boolean takesTimers) {
    private static final int LEAST_SLICES = 16;
    private static final int MOST_SLICES = 4096;

    /** Each slice may hold a page with one packed event, and those get this share of the memory. */
    private static final int MEMORY_PER_BUCKETS = 32;

    static Layout of(long bytesPerWorker, boolean takesTimers) {
      int pages = Math.clamp(bytesPerWorker / MEMORY_PER_BUCKETS / PAGE, LEAST_SLICES, MOST_SLICES);
      return new Layout(Integer.highestOneBit(pages), takesTimers);
    }
  }

  private static final int PAGE = 1024;
  static final int MOST_PER_PAGE = PAGE / PackedEvent.HEADER;

  /** Copying a larger packed event from bucket to bucket costs more than a slot does. */
  private static final int LARGEST_PACKED = 256;

  private static final int SLAB = 64 * PAGE;

  /** Keeps other workers' data off the cache lines of the tops. */
  private static final int MARGIN = 16;

  private final Pool pool;
  private final int barred;
  private final long[] tops;
  private final LongStack slabs = new LongStack();
  private final LongStack freePages = new LongStack();

  /** Creates an empty bucket for each slice, and after those so many more. */
  EventBuckets(Pool pool, Layout layout, int more) {
    this.pool = pool;
    this.barred = layout.takesTimers() ? 0 : Slot.TIMER;
    this.tops = new long[MARGIN + layout.slices() + more + MARGIN];
  }

  boolean takesTimers() {
    return barred == 0;
  }

  /** Returns whether a packed event may go in a bucket. */
  boolean takes(long packed) {
    return PackedEvent.bytes(packed) <= LARGEST_PACKED && !Slot.has(packed, barred);
  }

  /**
   * Copies a packed event into a bucket.
   *
   * @throws OutOfRoom if there is no room for it
   */
  void add(int bucket, long packed) {
    long bytes = PackedEvent.bytes(packed);
    long top = tops[MARGIN + bucket];
    if (!fits(top, bytes)) {
      top = newPage(top);
    }
    Ram.copyWords(packed, top, bytes);
    tops[MARGIN + bucket] = top + bytes;
  }

  /**
   * Adds a packed event if it may go in a bucket, is short and needs no page; returns whether it
   * has.
   */
  boolean addIfQuick(int bucket, long packed) {
    long bytes = PackedEvent.bytes(packed);
    long top = tops[MARGIN + bucket];
    if (bytes > PackedEvent.SHORT || Slot.has(packed, barred) || !fits(top, bytes)) {
      return false;
    }
    tops[MARGIN + bucket] = top + bytes;
    PackedEvent.copyShort(packed, top, bytes);
    return true;
  }

  private static boolean fits(long top, long bytes) {
    return ((top - 1) & (PAGE - 1)) + bytes < PAGE;
  }

  long top(int bucket) {
    return tops[MARGIN + bucket];
  }

  /** Returns the first packed event in the page that a top ends. */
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

  void forEach(int bucket, LongConsumer action) {
    for (long top = top(bucket); top != 0; top = below(top)) {
      for (long packed = first(top); packed != top; packed = PackedEvent.next(packed)) {
        action.accept(packed);
      }
    }
  }

  void clear(int bucket) {
    for (long top = top(bucket); top != 0; top = below(top)) {
      freePages.push(pageOf(top));
    }
    tops[MARGIN + bucket] = 0;
  }

  /** Gives all memory back. The buckets must not be used again. */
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
