package org.weftsim.memory;

import org.weftsim.jit.AlwaysInline;

/**
 * The directory's entry for one stock: two cache lines, found from the owner's id by arithmetic.
 *
 * <pre>
 *  0 the stock's address      8 its capacity    12 where its root ends    14 its root's type
 * 16 the control block, which is the engine's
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

  private Rows() {}

  /** Returns the address of the stock. */
  @AlwaysInline
  public static long base(long row) {
    return Ram.getLong(row);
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
