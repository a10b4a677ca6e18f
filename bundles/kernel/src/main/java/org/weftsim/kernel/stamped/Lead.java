package org.weftsim.kernel.stamped;

import org.jspecify.annotations.Nullable;

/**
 * How far in virtual time one worker may be ahead of another. With a short lead workers often take
 * each other's events, and with a long one they often conflict. It is kept where both cost alike.
 */
final class Lead {
  /** The clock, the GVT and the counts of all workers so far. */
  record Sample(
      long nanos, double gvt, long executions, long undone, long conflicts, long stolen) {}

  private static final double MOST_EVENTS = 256;

  /** What each worker loses by a conflict, besides its wait for the others' events. */
  private static final double CONFLICT_NANOS = 4000;

  /** What the cache misses of a stolen event take. */
  private static final double THEFT_NANOS = 500;

  private static final double STEP = 1.15;

  private final int workers;
  private final double leastEvents;
  private double events;
  private @Nullable Sample last;
  private double time;

  Lead(int workers, int leastEvents) {
    this.workers = workers;
    this.leastEvents = leastEvents;
    this.events = 4.0 * leastEvents;
  }

  double time() {
    return time;
  }

  /** Hears that events have run elsewhere, so the next span says nothing. */
  void interrupt() {
    last = null;
  }

  void hear(Sample now) {
    Sample from = last;
    last = now;
    if (from == null || now.executions() == from.executions() || Double.isInfinite(now.gvt())) {
      return;
    }
    double each = (double) (now.executions() - from.executions()) / workers;
    double eventNanos = (now.nanos() - from.nanos()) / each;
    double conflicting =
        (now.conflicts() - from.conflicts()) * workers * (CONFLICT_NANOS + eventNanos / 2)
            + (now.undone() - from.undone()) * eventNanos;
    double stealing = (now.stolen() - from.stolen()) * THEFT_NANOS;
    events =
        Math.clamp(
            conflicting > stealing ? events / STEP : events * STEP,
            leastEvents,
            Math.max(leastEvents, MOST_EVENTS));
    time = events * (now.gvt() - from.gvt()) / each;
  }
}
