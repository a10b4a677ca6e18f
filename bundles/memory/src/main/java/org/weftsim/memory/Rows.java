package org.weftsim.memory;

import org.weftsim.jit.AlwaysInline;

/**
 * The directory's entry for one stock: two cache lines, found from the owner's id by arithmetic.
 *
 * <pre>
 *  0 the stock's address      8 its capacity    12 where its root ends    14 its root's type
 * 16 the control block, which is the engine's
 * 56 granules allocated since the last collection    60 how many may be before a local one
 * 64 room for a stock that is small enough, so that it needs no block and no further cache miss
 * </pre>
 */
public final class Rows {
  /** Where the engine's bytes start in a row. They begin as zeros. */
  public static final int CONTROL_BLOCK = 16;

  /** Where a small stock starts in a row. */
  public static final int INLINE = 64;

  static final int SHIFT = 7;
  static final int BYTES = 1 << SHIFT;
  static final int INLINE_BYTES = BYTES - INLINE;

  private static final int CAPACITY = 8;
  private static final int ROOT_END = 12;
  private static final int ROOT_TYPE = 14;
  private static final int ALLOCATED = 56;
  private static final int ALLOWANCE = 60;

  private Rows() {}

  /** Returns the address of the stock. */
  @AlwaysInline
  public static long base(long row) {
    return Ram.getLong(row);
  }

  /** Returns the offset past the stock's last area. */
  public static long extent(long row) {
    return Areas.readOffset(base(row));
  }

  /** Returns the type of the stock's root. */
  public static int rootType(long row) {
    return Ram.getChar(row + ROOT_TYPE);
  }

  /** Returns whether another rank holds the stock. Its address is then that of a lease, if any. */
  public static boolean isAway(long row) {
    return Ram.getInt(row + CAPACITY) == 0;
  }

  /** Loads both cache lines. The caller must keep the result, or the JIT drops the loads. */
  public static long touch(long row) {
    return Ram.getLong(row) + Ram.getLong(row + INLINE);
  }

  /** Notes that something outside the stock may refer to its chunks, until a global collection. */
  public static void share(long row) {
    // Most are shared already, and the line may be in another core's cache.
    if (Ram.getInt(row + ALLOWANCE) != 0) {
      Ram.putInt(row + ALLOWANCE, 0);
    }
  }

  /** Says that the stock is private, and how much it may allocate before it is collected alone. */
  static void allow(long row, long bytes) {
    Ram.putInt(row + ALLOCATED, 0);
    Ram.putInt(row + ALLOWANCE, (int) (bytes / Refs.GRANULE));
  }

  static long allowance(long row) {
    return (long) Ram.getInt(row + ALLOWANCE) * Refs.GRANULE;
  }

  static long allocated(long row) {
    return (long) Ram.getInt(row + ALLOCATED) * Refs.GRANULE;
  }

  static void countAllocation(long row, long bytes) {
    Ram.putInt(row + ALLOCATED, Ram.getInt(row + ALLOCATED) + (int) (bytes / Refs.GRANULE));
  }

  /** Returns whether the stock is private and has used up its allowance. */
  public static boolean wantsLocalCollection(long row) {
    // An allowance of zero becomes the largest of all.
    return Integer.compareUnsigned(Ram.getInt(row + ALLOCATED), Ram.getInt(row + ALLOWANCE) - 1)
        > 0;
  }

  static long capacity(long row) {
    return (long) Ram.getInt(row + CAPACITY) * Refs.GRANULE;
  }

  static long rootEnd(long row) {
    return (long) Ram.getChar(row + ROOT_END) * Refs.GRANULE;
  }

  static boolean isInline(long row) {
    return base(row) == row + INLINE;
  }

  static void setBlock(long row, long base, long capacity) {
    Ram.putLong(row, base);
    Ram.putInt(row + CAPACITY, (int) (capacity / Refs.GRANULE));
  }

  static void setRoot(long row, int type, long end) {
    if (end / Refs.GRANULE > Character.MAX_VALUE) {
      throw new OutOfRoom(end, true);
    }
    Ram.putChar(row + ROOT_END, (char) (end / Refs.GRANULE));
    Ram.putChar(row + ROOT_TYPE, (char) type);
  }
}
