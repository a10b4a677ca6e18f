package org.weftsim.memory;

import org.weftsim.jit.DontInline;

/**
 * The allocator inside a stock. Small chunks are powers of two and share areas; a large one has an
 * area of its own size. Only a {@link #sweep} frees.
 *
 * <p>The index is one chunk that heads a list of areas with room for each small size, and the list
 * of holes. Every choice depends on the stock's bytes alone, which makes replay exact.
 */
final class Chunks {
  private static final int SMALL_CLASSES = 7;
  private static final int MOST_SMALL = Refs.GRANULE << (SMALL_CLASSES - 1);
  private static final int HOLES = SMALL_CLASSES;
  private static final int INDEX_BYTES = (SMALL_CLASSES + 1) * Integer.BYTES;
  private static final int MOST_AREA_BYTES = 16 << 10;
  private static final int MOST_HOLES_TRIED = 16;

  /** Tells a sweep which chunks to keep. */
  interface Liveness {
    boolean isLive(long offset);
  }

  private Chunks() {}

  static long granules(long bytes) {
    return (bytes + Refs.GRANULE - 1) & -Refs.GRANULE;
  }

  @DontInline
  static long allocate(Stock stock, long bytes) {
    if (stock.index() == 0) {
      createIndex(stock);
    }
    long size;
    long chunk;
    if (bytes <= MOST_SMALL) {
      int sizeClass = classOf(bytes);
      size = (long) Refs.GRANULE << sizeClass;
      chunk = takeSmall(stock, sizeClass, size);
    } else {
      size = granules(bytes);
      chunk = newArea(stock, size, 1, 1) + Areas.HEADER;
    }
    stock.beforeWrite(chunk, size);
    Ram.clearWords(stock.base() + chunk, size);
    return chunk;
  }

  private static int classOf(long bytes) {
    return Integer.SIZE - Integer.numberOfLeadingZeros((Math.max((int) bytes, 1) - 1) >>> 4);
  }

  private static void createIndex(Stock stock) {
    long area = stock.extend(Areas.HEADER + INDEX_BYTES);
    stock.beforeWrite(area, Areas.HEADER + INDEX_BYTES);
    Areas.format(stock.base() + area, INDEX_BYTES, 1, 1);
    Ram.clearWords(stock.base() + area + Areas.HEADER, INDEX_BYTES);
    stock.setIndex(area + Areas.HEADER);
  }

  private static long takeSmall(Stock stock, int sizeClass, long size) {
    long offset = head(stock, sizeClass);
    if (offset == 0) {
      // Areas grow with their stock, so that a small one stays small and its logs stay cheap.
      long fit = Math.min(stock.extent() / 4, MOST_AREA_BYTES) / size;
      offset =
          newArea(stock, size, Integer.highestOneBit(Math.clamp(fit, 1, Areas.MOST_CHUNKS)), 0);
      setHead(stock, sizeClass, offset);
    }
    long area = stock.base() + offset;
    long use = Areas.use(area);
    stock.beforeWrite(offset, Areas.HEADER);
    Areas.setUse(area, use | (use + 1));
    if (Areas.isFull(area)) {
      setHead(stock, sizeClass, Areas.next(area));
    }
    return offset + Areas.HEADER + Long.numberOfTrailingZeros(~use) * size;
  }

  private static long newArea(Stock stock, long chunkBytes, int chunks, long use) {
    long bytes = Areas.HEADER + chunkBytes * chunks;
    long offset = takeFromHole(stock, bytes);
    if (offset == 0) {
      offset = stock.extend(bytes);
    }
    stock.beforeWrite(offset, Areas.HEADER);
    Areas.format(stock.base() + offset, chunkBytes, chunks, use);
    return offset;
  }

  /** Cuts bytes off the front of a hole, low ones first so that the top of the stock empties. */
  private static long takeFromHole(Stock stock, long bytes) {
    long base = stock.base();
    long previous = 0;
    long hole = head(stock, HOLES);
    for (int tried = 0; hole != 0; tried++) {
      if (tried == MOST_HOLES_TRIED) {
        // Forget one until the next sweep, or a row of small holes would hide the rest for ever.
        setHead(stock, HOLES, Areas.next(base + head(stock, HOLES)));
        return 0;
      }
      long rest = Areas.bytes(base + hole) - bytes;
      long next = Areas.next(base + hole);
      if (rest >= 0) {
        if (rest > 0) {
          stock.beforeWrite(hole + bytes, Areas.HEADER);
          Areas.format(base + hole + bytes, rest - Areas.HEADER, 1, 0);
          Areas.setNext(base + hole + bytes, next);
        }
        link(stock, HOLES, previous, rest > Areas.HEADER ? hole + bytes : next);
        return hole;
      }
      previous = hole;
      hole = next;
    }
    return 0;
  }

  /** Gives the ranges of the allocator's own records. */
  static void forEachRecord(Stock stock, Stock.Ranges action) {
    long base = stock.base();
    action.accept(stock.index(), INDEX_BYTES);
    for (long at = stock.rootEnd(), end = stock.extent(); at < end; at += Areas.bytes(base + at)) {
      action.accept(at, Areas.HEADER);
    }
  }

  /** Frees the chunks that are not live, and returns the bytes of those that are. */
  static long sweep(Stock stock, Liveness liveness) {
    return sweep(stock, liveness, true);
  }

  /** Does the same, and keeps the extent. It changes only the allocator's records. */
  static long sweepWithin(Stock stock, Liveness liveness) {
    return sweep(stock, liveness, false);
  }

  private static long sweep(Stock stock, Liveness liveness, boolean lowersExtent) {
    long base = stock.base();
    long index = stock.index();
    long[] tails = new long[SMALL_CLASSES + 1];
    Ram.clearWords(base + index, INDEX_BYTES);
    long live = 0;
    long end = stock.rootEnd();
    for (long at = end, extent = stock.extent(); at < extent; at += Areas.bytes(base + at)) {
      long area = base + at;
      long use = at + Areas.HEADER == index ? 1 : survivors(area, at, liveness);
      if (use == 0) {
        continue;
      }
      addHole(stock, tails, end, at);
      Areas.setUse(area, use);
      Areas.setNext(area, 0);
      if (!Areas.isFull(area)) {
        append(stock, tails, classOf(Areas.chunkBytes(area)), at);
      }
      live += Long.bitCount(use) * Areas.chunkBytes(area);
      end = at + Areas.bytes(area);
    }
    if (lowersExtent) {
      stock.setExtent(end);
    } else {
      addHole(stock, tails, end, stock.extent());
    }
    return live;
  }

  private static void addHole(Stock stock, long[] tails, long from, long to) {
    if (from < to) {
      Areas.format(stock.base() + from, to - from - Areas.HEADER, 1, 0);
      append(stock, tails, HOLES, from);
    }
  }

  private static long survivors(long area, long offset, Liveness liveness) {
    long chunkBytes = Areas.chunkBytes(area);
    long kept = 0;
    for (long use = Areas.use(area); use != 0; use &= use - 1) {
      int chunk = Long.numberOfTrailingZeros(use);
      kept |= liveness.isLive(offset + Areas.HEADER + chunk * chunkBytes) ? 1L << chunk : 0;
    }
    return kept;
  }

  private static void append(Stock stock, long[] tails, int list, long area) {
    link(stock, list, tails[list], area);
    tails[list] = area;
  }

  private static void link(Stock stock, int list, long previous, long area) {
    if (previous == 0) {
      setHead(stock, list, area);
    } else {
      stock.beforeWrite(previous, Areas.HEADER);
      Areas.setNext(stock.base() + previous, area);
    }
  }

  private static long head(Stock stock, int list) {
    return Areas.readOffset(stock.base() + stock.index() + (long) list * Integer.BYTES);
  }

  private static void setHead(Stock stock, int list, long area) {
    stock.beforeWrite(stock.index(), INDEX_BYTES);
    Areas.writeOffset(stock.base() + stock.index() + (long) list * Integer.BYTES, area);
  }
}
