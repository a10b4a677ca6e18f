package org.weftsim.kernel.balance;

/**
 * How long a recurring task takes. One slow turn may have lost its core, or have run before the
 * JIT.
 */
public final class RecentDuration {
  private long latest;
  private long earlier;

  /** Hears how long a turn took. */
  public void took(long nanos) {
    earlier = latest;
    latest = nanos;
  }

  /** Returns the lesser of the last two times, or zero before there are two. */
  public long nanos() {
    return Math.min(earlier, latest);
  }
}
