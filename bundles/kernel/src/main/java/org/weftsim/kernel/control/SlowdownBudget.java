package org.weftsim.kernel.control;

/** The time that all threads may still lose against one core. What they gain refills it. */
final class SlowdownBudget {
  /** A machine may stall for any time, so no single sample loses all. */
  private static final double MOST_LOSS = 2.0 * Constants.SLOWDOWN / 3;

  private double credit = Constants.SLOWDOWN;

  /**
   * Hears of a sample on all threads, given what an event takes on one core, and how much it
   * counts.
   */
  void record(RateMeter.Sample sample, double nanosPerEvent, double weight) {
    double gain = weight * (nanosPerEvent * sample.events() - sample.nanos());
    credit = Math.min(Constants.SLOWDOWN, credit + Math.max(gain, -MOST_LOSS));
  }

  boolean isSpent() {
    return credit < 0;
  }

  void refill() {
    credit = Constants.SLOWDOWN;
  }
}
