package org.weftsim.globals;

import org.weftsim.memory.Pool;
import org.weftsim.memory.Ram;

/**
 * One worker's part of a {@link Cell}: the versions that its events have written, and their reads.
 * Only that worker changes it. Readers look at the first cache line and writers at the second, so
 * workers that all read, or all add, take no line from each other.
 *
 * <pre>
 *  0 the newest version    8 the cell
 * 64 the time of the newest read    72 that read    80 whether the worker has it listed
 * 88 whether it has ever held more than deltas
 * </pre>
 */
final class Lane {
  private static final int CELL = 8;
  private static final int READ_UP_TO = 64;
  private static final int READS = 72;
  private static final int LISTED = 80;
  private static final int NEEDED = 88;
  private static final int BYTES = 128;

  private static final double NEVER = -1;

  private Lane() {}

  static long create(Pool pool, long cell) {
    long lane = pool.allocate(BYTES);
    Ram.clearWords(lane, BYTES);
    Ram.putLong(lane + CELL, cell);
    Ram.putDouble(lane + READ_UP_TO, NEVER);
    return lane;
  }

  static void free(Pool pool, long lane) {
    pool.free(lane, BYTES);
  }

  /** Returns the head of the {@link Chain} of versions. */
  static long versions(long lane) {
    return lane;
  }

  /** Returns the head of the {@link Chain} of reads, which no other worker walks. */
  static long reads(long lane) {
    return lane + READS;
  }

  static long cell(long lane) {
    return Ram.getLong(lane + CELL);
  }

  /** Returns a time that no read in the lane is later than. */
  static double readUpTo(long lane) {
    return Double.longBitsToDouble(Ram.getLongVolatile(lane + READ_UP_TO));
  }

  /** Shows the time of the newest read to the other workers, before any later load. */
  static void showReads(long lane) {
    long newest = Chain.newest(reads(lane));
    double time = newest == 0 ? NEVER : Keys.time(newest);
    if (time != readUpTo(lane)) {
      Ram.putLongVolatile(lane + READ_UP_TO, Double.doubleToRawLongBits(time));
    }
  }

  static boolean isListed(long lane) {
    return Ram.getLong(lane + LISTED) != 0;
  }

  static void setListed(long lane, boolean listed) {
    Ram.putLong(lane + LISTED, listed ? 1 : 0);
  }

  static boolean isNeeded(long lane) {
    return Ram.getLong(lane + NEEDED) != 0;
  }

  static void setNeeded(long lane) {
    Ram.putLong(lane + NEEDED, 1);
  }
}
