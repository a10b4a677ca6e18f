package org.weftsim.kernel.sprint;

/**
 * What the next sprint can expect.
 *
 * @param leastDelay that of any event so far from one worker to another, or infinity
 * @param density each worker's events in a unit of virtual time, or infinity
 */
record Forecast(double leastDelay, double density) {
  /** A few samples seldom hold the very least delay. */
  private static final double MARGIN = 0.9;

  /** With fewer events in a lookahead, the workers would do little but wait for each other. */
  private static final int LEAST_WINDOW = 12;

  /** A sprint takes a lookahead to end, so a longer one would keep cuts waiting. */
  private static final int MOST_WINDOW = 1 << 14;

  private static final int LONGEST_BATCH = 512;

  /** Returns the forecast from so many events of all workers, in so much virtual time. */
  static Forecast of(double leastDelay, long events, double span, int workers) {
    return new Forecast(leastDelay, span > 0 ? events / span / workers : Double.POSITIVE_INFINITY);
  }

  double lookahead() {
    double guess = MARGIN * leastDelay;
    return Double.isInfinite(density) ? guess : Math.min(guess, MOST_WINDOW / density);
  }

  boolean isHopeless() {
    return !(lookahead() * density >= LEAST_WINDOW);
  }

  boolean isGood() {
    return !isHopeless() && Double.isFinite(lookahead());
  }

  /** Returns the events in a batch: so few that the others hear of it before they run dry. */
  int batch() {
    return (int) Math.min(LONGEST_BATCH, lookahead() * density / 2);
  }
}
