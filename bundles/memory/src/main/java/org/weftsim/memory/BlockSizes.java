package org.weftsim.memory;

/** The sizes of pooled blocks: whole cache lines, four sizes to each doubling. */
final class BlockSizes {
  static final int LINE_SHIFT = 6;
  static final int LINE = 1 << LINE_SHIFT;

  /** Larger blocks come straight from the arena. */
  static final long MOST_POOLED = 256 << 10;

  /**
   * Larger blocks that may change their size do so too. Pages fit them more closely, can often be
   * added or given back in place, and leave no block behind that only one size could use.
   */
  static final long MOST_POOLED_RESIZABLE = Math.min(MOST_POOLED, 4L * Arena.PAGE);

  static final int CLASSES = classOf(MOST_POOLED) + 1;

  private static final int LEAST_SLAB = 16 << 10;

  private BlockSizes() {}

  static int classOf(long bytes) {
    int lines = (int) ((bytes - 1) >>> LINE_SHIFT);
    if (lines < 8) {
      return lines;
    }
    int shift = 29 - Integer.numberOfLeadingZeros(lines);
    return 4 * shift + (lines >>> shift);
  }

  static long bytesOf(int sizeClass) {
    long lines = sizeClass < 8 ? sizeClass + 1 : (sizeClass % 4 + 5L) << (sizeClass / 4 - 1);
    return lines << LINE_SHIFT;
  }

  /** Returns the size of the resizable block that serves a request. */
  static long roundUp(long bytes) {
    return bytes > MOST_POOLED_RESIZABLE ? Arena.pages(bytes) : bytesOf(classOf(bytes));
  }

  /** Returns the size of the slabs that are cut into blocks of a class. */
  static long slabBytes(int sizeClass) {
    long block = bytesOf(sizeClass);
    return Arena.pages(Math.ceilDiv(LEAST_SLAB, block) * block);
  }

  /** Returns the blocks in a slab, which is also how many travel between pools at once. */
  static int perSlab(int sizeClass) {
    return (int) (slabBytes(sizeClass) / bytesOf(sizeClass));
  }
}
