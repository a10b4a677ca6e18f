package org.weftsim.saving.auto;

/** Moving averages of what a log and an event cost, in nanoseconds. Zero is not yet known. */
final class Costs {
  private static final float WEIGHT = 0.25f;

  /** A sample beyond this many times the average has most likely lost its core on the way. */
  private static final float LARGEST_JUMP = 4;

  private float log;
  private float event;

  void logged(long nanos) {
    log = blend(log, nanos);
  }

  void ran(long nanos) {
    event = blend(event, nanos);
  }

  /** Returns the cost of a log in events, with gaps filled from other costs, or 1 for no idea. */
  double logInEvents(Costs otherwise) {
    float logNanos = log > 0 ? log : otherwise.log;
    float eventNanos = event > 0 ? event : otherwise.event;
    return logNanos > 0 && eventNanos > 0 ? logNanos / eventNanos : 1;
  }

  private static float blend(float average, long nanos) {
    float sample = (float) Math.max(1, nanos);
    return average == 0
        ? sample
        : average + WEIGHT * (Math.min(sample, LARGEST_JUMP * average) - average);
  }
}
