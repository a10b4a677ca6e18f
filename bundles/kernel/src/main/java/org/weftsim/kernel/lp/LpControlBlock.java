package org.weftsim.kernel.lp;

import org.weftsim.memory.Ram;
import org.weftsim.memory.Rows;

/**
 * Where an LP stands in its history. This lies in the LP's row, on the cache line that finding its
 * stock fetches anyway, and does not roll back.
 */
public final class LpControlBlock {
  /** The log that a rollback restored serves the next event too. */
  public static final int SPARE_LOG = 1;

  /** The checkpointer has seen the LP since it was last reset. */
  public static final int WATCHED = 1 << 1;

  /** An event has failed in the LP's present state. */
  public static final int STUCK = 1 << 2;

  /** The checkpointer wants to hear of the LP's writes. */
  public static final int OBSERVED = 1 << 3;

  /** The LP is in a rendezvous. */
  public static final int BLOCKED = 1 << 4;

  /** The LP is a member of a group. */
  public static final int GROUPED = 1 << 5;

  /** The row is not an LP's but a group's, and has the index of the first member. */
  public static final int GROUP = 1 << 6;

  /**
   * A local collection has freed chunks while the LP was observed, and older logs may hold them.
   */
  public static final int SWEPT = 1 << 7;

  private static final int LAST_TIME = Rows.CONTROL_BLOCK;
  private static final int LOG = LAST_TIME + 8;
  private static final int LAST = LOG + 8;
  private static final int SINCE_LOG = LAST + 4;
  private static final int INDEX = SINCE_LOG + 4;
  private static final int FLAGS = INDEX + 4;
  private static final int GUARD = FLAGS + 4;
  private static final int WINDOW = GUARD + 4;

  private LpControlBlock() {}

  /** Returns the LP's last event; valid while one is uncommitted, or has run since the last log. */
  public static int last(long row) {
    return Ram.getInt(row + LAST);
  }

  /** Returns a time that no uncommitted event of the LP is later than. */
  public static double lastTime(long row) {
    return Ram.getDouble(row + LAST_TIME);
  }

  public static void setLast(long row, int event, double time) {
    Ram.putInt(row + LAST, event);
    Ram.putDouble(row + LAST_TIME, time);
  }

  /** Returns the number of events since the last log. Zero means that the next one needs a log. */
  public static int sinceLog(long row) {
    return Ram.getInt(row + SINCE_LOG);
  }

  public static void setSinceLog(long row, int events) {
    Ram.putInt(row + SINCE_LOG, events);
  }

  public static long spareLog(long row) {
    return Ram.getLong(row + LOG);
  }

  public static void setSpareLog(long row, long log) {
    Ram.putLong(row + LOG, log);
    set(row, SPARE_LOG);
  }

  /** Returns the LP's index in its worker's partition. */
  public static int index(long row) {
    return Ram.getInt(row + INDEX);
  }

  public static void setIndex(long row, int index) {
    Ram.putInt(row + INDEX, index);
  }

  /** Returns the guard's last epoch in which references into the LP were left dangling. */
  public static int guard(long row) {
    return Ram.getInt(row + GUARD);
  }

  public static void setGuard(long row, int epoch) {
    Ram.putInt(row + GUARD, epoch);
  }

  /** Returns the stamp of the last window that touched the LP, or zero. */
  public static int window(long row) {
    return Ram.getInt(row + WINDOW);
  }

  public static void setWindow(long row, int stamp) {
    Ram.putInt(row + WINDOW, stamp);
  }

  public static boolean has(long row, int flag) {
    return (Ram.getInt(row + FLAGS) & flag) != 0;
  }

  public static void set(long row, int flags) {
    Ram.putInt(row + FLAGS, Ram.getInt(row + FLAGS) | flags);
  }

  public static void clear(long row, int flags) {
    Ram.putInt(row + FLAGS, Ram.getInt(row + FLAGS) & ~flags);
  }
}
