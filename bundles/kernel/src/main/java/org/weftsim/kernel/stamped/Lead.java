package org.weftsim.kernel.stamped;

/**
 * How far in virtual time one worker may be ahead of another. A long lead lets each keep to its own
 * events, and a short one makes conflicts rare. It is tuned in events, since those are the cost.
 */
final class Lead {
  private static final double MOST_EVENTS = 256;

  /** What a conflict costs besides the events that it undoes, in events. */
  private static final double CONFLICT = 2;

  private static final double TOLERABLE_LOSS = 0.02;
  private static final double GROWTH = 1.25;
  private static final double SHRINKAGE = 0.6;

  private final int workers;
  private final double leastEvents;
  private double events;
  private double lastGvt = Double.NaN;
  private long lastExecutions;
  private double lastLoss;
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
    lastGvt = Double.NaN;
  }

  /** Hears of a GVT, with the counts of all workers so far. */
  void hear(double gvt, long executions, long undone, long conflicts) {
    long ran = executions - lastExecutions;
    double loss = undone + CONFLICT * conflicts;
    if (ran > 0 && Double.isFinite(gvt - lastGvt)) {
      double factor = loss - lastLoss > TOLERABLE_LOSS * ran ? SHRINKAGE : GROWTH;
      events = Math.clamp(factor * events, leastEvents, Math.max(leastEvents, MOST_EVENTS));
      time = events * workers * (gvt - lastGvt) / ran;
    }
    lastGvt = gvt;
    lastExecutions = executions;
    lastLoss = loss;
  }
}
