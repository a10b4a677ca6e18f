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
final class VersionList {
  private static final int CELL = 8;
  private static final int READ_UP_TO = 64;
  private static final int READS = 72;
  private static final int LISTED = 80;
  private static final int NEEDED = 88;
  private static final int BYTES = 128;

  private static final double NEVER = -1;

  private VersionList() {}

  static long create(Pool pool, long cell) {
    long list = pool.allocate(BYTES);
    Ram.clearWords(list, BYTES);
    Ram.putLong(list + CELL, cell);
    Ram.putDouble(list + READ_UP_TO, NEVER);
    return list;
  }

  static void free(Pool pool, long list) {
    pool.free(list, BYTES);
  }

  /** Returns the head of the {@link Chain} of versions. */
  static long versions(long list) {
    return list;
  }

  /** Returns the head of the {@link Chain} of reads, which no other worker walks. */
  static long reads(long list) {
    return list + READS;
  }

  static long cell(long list) {
    return Ram.getLong(list + CELL);
  }

  /** Returns a time that no read in the list is later than. */
  static double readUpTo(long list) {
    return Double.longBitsToDouble(Ram.getLongVolatile(list + READ_UP_TO));
  }

  /** Shows the time of the newest read to the other workers, before any later load. */
  static void showReads(long list) {
    long newest = Chain.newest(reads(list));
    double time = newest == 0 ? NEVER : Keys.time(newest);
    if (time != readUpTo(list)) {
      Ram.putLongVolatile(list + READ_UP_TO, Double.doubleToRawLongBits(time));
    }
  }

  static boolean isListed(long list) {
    return Ram.getLong(list + LISTED) != 0;
  }

  static void setListed(long list, boolean listed) {
    Ram.putLong(list + LISTED, listed ? 1 : 0);
  }

  static boolean isNeeded(long list) {
    return Ram.getLong(list + NEEDED) != 0;
  }

  static void setNeeded(long list) {
    Ram.putLong(list + NEEDED, 1);
  }
}
