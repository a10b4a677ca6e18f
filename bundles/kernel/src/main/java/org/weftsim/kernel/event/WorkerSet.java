package org.weftsim.kernel.event;

/**
 * A set of workers in one word, so that a loop can skip those with nothing to say. Beyond 64
 * workers several share a bit, so it may hold more than have been added.
 */
public final class WorkerSet {
  public static final long ALL = -1;

  /** Up to so many workers, looking at each costs less than being told whom to look at. */
  public static final int FEW = 8;

  private WorkerSet() {}

  public static long of(int worker) {
    return 1L << worker;
  }

  /** Returns the first member from a number on, which may be beyond the last worker. */
  public static int from(long set, int worker) {
    return set == 0
        ? Integer.MAX_VALUE
        : worker + Long.numberOfTrailingZeros(Long.rotateRight(set, worker));
  }
}
