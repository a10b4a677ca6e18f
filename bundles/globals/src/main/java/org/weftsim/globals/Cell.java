package org.weftsim.globals;

import org.weftsim.memory.Pool;
import org.weftsim.memory.Ram;
import org.weftsim.memory.Refs;

/**
 * A variable that events have touched since the last cut.
 *
 * <pre>
 * 0 its base    8 its chunk    16 its offset in that    24 its size    28 its place in the directory
 * 32 each worker's {@link VersionList}, or zero
 * </pre>
 *
 * <p>The base is a node that sums up all versions below its key. While it is zero, the value in the
 * globals' stock does.
 */
final class Cell {
  private static final int REF = 8;
  private static final int AT = 16;
  private static final int SIZE = 24;
  private static final int PLACE = 28;
  private static final int LISTS = 32;

  private Cell() {}

  static long create(Pool pool, int workers, long ref, long at, int bytes) {
    long cell = pool.allocate(blockBytes(workers));
    Ram.clearWords(cell, blockBytes(workers));
    Ram.putLong(cell + REF, ref);
    Ram.putLong(cell + AT, at);
    Ram.putInt(cell + SIZE, bytes);
    return cell;
  }

  static void free(Pool pool, int workers, long cell) {
    pool.free(cell, blockBytes(workers));
  }

  private static long blockBytes(int workers) {
    return LISTS + (long) Long.BYTES * workers;
  }

  static long base(long cell) {
    return Ram.getLongVolatile(cell);
  }

  static boolean replaceBase(long cell, long expected, long base) {
    return Ram.compareAndSetLong(cell, expected, base);
  }

  static long ref(long cell) {
    return Ram.getLong(cell + REF);
  }

  static long at(long cell) {
    return Ram.getLong(cell + AT);
  }

  /** Returns the variable's offset in the globals' stock. */
  static long offset(long cell) {
    return Refs.offset(ref(cell)) + at(cell);
  }

  static int bytes(long cell) {
    return Ram.getInt(cell + SIZE);
  }

  static int place(long cell) {
    return Ram.getInt(cell + PLACE);
  }

  static void setPlace(long cell, int place) {
    Ram.putInt(cell + PLACE, place);
  }

  static long list(long cell, int worker) {
    return Ram.getLongVolatile(cell + LISTS + (long) Long.BYTES * worker);
  }

  static void setList(long cell, int worker, long list) {
    Ram.putLongVolatile(cell + LISTS + (long) Long.BYTES * worker, list);
  }
}
