package org.weftsim.memory;

/**
 * The header of an area: a row of equal chunks inside a stock, with a use bit for each.
 *
 * <pre>
 * 0 use bitmap    8 log2 of the chunk count (4 bits) | chunk size in granules (28)    12 next area
 * </pre>
 *
 * <p>Areas tile a stock from the end of its root to its extent. One with no chunk in use is a hole.
 */
final class Areas {
  static final int HEADER = 16;
  static final int MOST_CHUNKS = Long.SIZE;

  private static final int SHAPE = 8;
  private static final int NEXT = 12;
  private static final int COUNT_SHIFT = 28;

  private Areas() {}

  static void format(long area, long chunkBytes, int chunks, long use) {
    setUse(area, use);
    int countBits = Integer.numberOfTrailingZeros(chunks) << COUNT_SHIFT;
    Ram.putInt(area + SHAPE, countBits | (int) (chunkBytes / Refs.GRANULE));
    setNext(area, 0);
  }

  static long use(long area) {
    return Ram.getLong(area);
  }

  static void setUse(long area, long use) {
    Ram.putLong(area, use);
  }

  static long chunkBytes(long area) {
    return (long) (Ram.getInt(area + SHAPE) & ((1 << COUNT_SHIFT) - 1)) * Refs.GRANULE;
  }

  static int chunks(long area) {
    return 1 << (Ram.getInt(area + SHAPE) >>> COUNT_SHIFT);
  }

  /** Returns the size of the area with its header. */
  static long bytes(long area) {
    return HEADER + chunkBytes(area) * chunks(area);
  }

  static boolean isFull(long area) {
    return Long.bitCount(use(area)) == chunks(area);
  }

  /** Returns the offset of the next area in the same list, or zero. */
  static long next(long area) {
    return readOffset(area + NEXT);
  }

  static void setNext(long area, long offset) {
    writeOffset(area + NEXT, offset);
  }

  /** Reads a stock offset from the four bytes that it is kept in. */
  static long readOffset(long address) {
    return (long) Ram.getInt(address) * Refs.GRANULE;
  }

  static void writeOffset(long address, long offset) {
    Ram.putInt(address, (int) (offset >>> 4));
  }
}
