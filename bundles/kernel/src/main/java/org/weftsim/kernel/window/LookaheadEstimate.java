package org.weftsim.kernel.window;

/**
 * What the next window can expect.
 *
 * @param leastDelay that of any event so far from one worker to another, or infinity
 * @param density each worker's events in a unit of virtual time, or infinity
 * @param mostEvents how many each worker may have in a lookahead
 */
record LookaheadEstimate(double leastDelay, double density, double mostEvents) {
  /** A few samples seldom hold the very least delay. */
  private static final double MARGIN = 0.9;

  /** With fewer events in a lookahead, the workers would do little but wait for each other. */
  private static final int LEAST_EVENTS = 12;

  /** With fewer still, nearly every round would be empty. */
  private static final double BARELY_ANY_EVENTS = 0.25;

  /** A window takes a lookahead to end, so a longer one would keep cuts waiting. */
  private static final int MOST_EVENTS = 1 << 14;

  /**
   * Returns the estimate from so many events of all workers, in so much virtual time.
   *
   * @param lookaheads the least number of them that have memory for those events
   */
  static LookaheadEstimate of(
      double leastDelay, long events, double span, int workers, double lookaheads) {
    return new LookaheadEstimate(
        leastDelay,
        span > 0 ? events / span / workers : Double.POSITIVE_INFINITY,
        lookaheads > 0 ? Math.min(MOST_EVENTS, events / lookaheads / workers) : MOST_EVENTS);
  }

  /** Returns the estimate once an event has had a delay. */
  LookaheadEstimate after(double delay) {
    return new LookaheadEstimate(Math.min(leastDelay, delay), density, mostEvents);
  }

  double lookahead() {
    double guess = MARGIN * leastDelay;
    return Double.isInfinite(density) ? guess : Math.min(guess, mostEvents / density);
  }

  /** Returns whether windows cannot pay, or, if the caller insists on them, cannot even advance. */
  boolean isHopeless(boolean insistent) {
    return !(lookahead() * density >= (insistent ? BARELY_ANY_EVENTS : LEAST_EVENTS));
  }

  boolean isGood(boolean insistent) {
    return !isHopeless(insistent) && Double.isFinite(lookahead());
  }

  /** Returns about how many events each worker has in a lookahead. */
  int events() {
    return (int) Math.min(MOST_EVENTS, lookahead() * density);
  }
}
