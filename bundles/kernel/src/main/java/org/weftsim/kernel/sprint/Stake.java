package org.weftsim.kernel.sprint;

/**
 * The time that a series of sprints may still lose against one thread. Threads that have lost it
 * would lose more still with a history, so the series goes on with one, for longer each time.
 */
final class Stake {
  static final long FULL = 150_000_000;

  /** A machine may stall for any time, so no single sprint loses all. */
  private static final long MOST_LOSS = 2 * FULL / 3;

  static final long FIRST_SOLO = 2 * FULL;
  private static final long LONGEST_SOLO = 128 * FIRST_SOLO;

  private double credit = FULL;
  private double soloNanos;
  private long nextSolo = FIRST_SOLO;
  private long soloLeft;

  /** Hears of a sprint on one thread. Nothing has been lost if events have become heavier. */
  void sample(long nanos, long events) {
    double nanosPerEvent = (double) nanos / Math.max(1, events);
    soloLeft -= nanos;
    if (isSpent() && nanosPerEvent <= 1.5 * soloNanos) {
      soloLeft = nextSolo;
      nextSolo = Math.min(LONGEST_SOLO, 2 * nextSolo);
    }
    credit = isSpent() ? FULL : credit;
    soloNanos = nanosPerEvent;
  }

  /** Hears of a sprint on all threads, and returns whether it has lost much. */
  boolean race(long nanos, long events) {
    double gain = soloNanos * events - nanos;
    if (credit + gain > FULL) {
      nextSolo = Math.max(FIRST_SOLO, nextSolo - (long) (4 * gain));
    }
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

  /** Returns whether the next sprint should be on one thread, since all have lately lost. */
  boolean wantsSolo() {
    return soloLeft > 0;
  }

  /** Returns whether all threads have lost three times, with little gain in between. */
  boolean keepsLosing() {
    return nextSolo > 4 * FIRST_SOLO;
  }

  /** Returns what an event took in the last sprint on one thread. */
  double soloNanos() {
    return soloNanos;
  }

  long lost() {
    return (long) (FULL - credit);
  }
}
