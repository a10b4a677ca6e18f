package org.weftsim.report.explain;

import org.jspecify.annotations.Nullable;

/**
 * The events of one class on the LPs of one class, and their cost. Tracing slows an event, so those
 * that are traced are measured in steps, and those that are timed say how long a step takes.
 */
final class EventKind {
  /** A time counts as a pause of the JVM's if it is so many times what the steps could explain. */
  private static final int PAUSE = 32;

  private static final int LEAST_RECENT = 16;

  /** Wall times, by their number of bits. */
  private static final class Times {
    final long[] counts = new long[Long.SIZE + 1];
    final long[] sums = new long[Long.SIZE + 1];
    long count;
  }

  final int id;
  final String name;
  final boolean isStart;

  /** What the events of one LP wait for each other by. */
  final Cause order;

  long events;
  private double leastSteps = Double.POSITIVE_INFINITY;
  private double mostSteps;
  private double allSteps;
  private long allTraced;
  private Times older = new Times();
  private Times recent = new Times();

  EventKind(int id, String lpClass, @Nullable String event, Cause order) {
    this.id = id;

    this.name = lpClass + ": " + (event == null ? "start" : event);
    this.isStart = event == null;
    this.order = order;
  }

  void traced(double steps) {
    leastSteps = Math.min(leastSteps, steps);
    mostSteps = Math.max(mostSteps, steps);
    allSteps += steps;
    allTraced++;
  }

  /** Returns the mean of all that were traced, in stretches that are kept or not; or NaN. */
  double steps() {
    return allSteps / allTraced;
  }

  void timed(long nanos) {
    int bits = Long.SIZE - Long.numberOfLeadingZeros(nanos);
    recent.counts[bits]++;
    recent.sums[bits] += nanos;
    recent.count++;
  }

  /**
   * Forgets the oldest times, which the JIT has since made obsolete, if there are enough others.
   */
  void age() {
    if (recent.count >= LEAST_RECENT) {
      older = recent;
      recent = new Times();
    }
  }

  /** Returns the number of times that {@link #nanos} rests on. */
  long timed() {
    return older.count + recent.count;
  }

  /** Returns the mean time without pauses, or NaN if none was taken. */
  double nanos() {
    double longest = Double.POSITIVE_INFINITY;
    long count = 0;
    double sum = 0;
    for (int bits = 0; bits < recent.counts.length && Math.scalb(0.5, bits) <= longest; bits++) {
      count += older.counts[bits] + recent.counts[bits];
      sum += (double) (older.sums[bits] + recent.sums[bits]);
      if (Double.isInfinite(longest) && 2 * count >= timed()) {
        longest = Math.scalb(PAUSE * Math.max(1, mostSteps / leastSteps), bits);
      }
    }
    return sum / count;
  }
}
