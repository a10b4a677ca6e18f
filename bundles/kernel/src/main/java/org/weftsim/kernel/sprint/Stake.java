package org.weftsim.kernel.sprint;

/** The time that a series of sprints may still lose against one thread. */
final class Stake {
  static final long FULL = 150_000_000;

  /** A machine may stall for any time, so no single sprint loses all. */
  private static final long MOST_LOSS = 2 * FULL / 3;

  /** One thread sprints a little slower than it runs events in order. */
  private static final double HANDICAP = 0.9;

  private double credit = FULL;
  private double soloNanos;

  /** Hears of a sprint on one thread. Nothing has been lost if events have become heavier. */
  void sample(double nanosPerEvent) {
    credit = isSpent() && nanosPerEvent > 1.5 * soloNanos ? FULL : credit;
    soloNanos = nanosPerEvent;
  }

  /** Hears of a sprint on all threads, and returns whether it has lost much. */
  boolean race(long nanos, long events) {
    double gain = HANDICAP * soloNanos * events - nanos;
    credit = Math.min(FULL, credit + Math.max(gain, -MOST_LOSS));
    return gain < -MOST_LOSS / 2.0;
  }

  /** Hears of a sprint that has been undone. */
  void waste(long nanos) {
    credit -= (double) nanos;
  }

  boolean isSpent() {
    return credit < 0;
  }

  long lost() {
    return (long) (FULL - credit);
  }
}
