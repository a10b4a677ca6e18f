package org.weftsim.checkpoint.auto;

/**
 * Decides between the two kinds of log for one LP. Each kind's cost is known only while it is used,
 * so the loser gets a short trial now and then, ever more rarely while it keeps losing.
 */
final class LogKindChoice {
  /** The other kind must cost less than this share, so that noise causes no flapping. */
  private static final double DEAD_BAND = 0.8;

  private static final int TRIAL_LOGS = 3;
  private static final int FIRST_TERM = 4;
  private static final int LONGEST_TERM = 1024;

  private boolean incrementalWins;
  private boolean onTrial;
  private int term = FIRST_TERM;
  private int left = FIRST_TERM;

  // Nanoseconds for each log. The least of a few samples is free of preemptions.
  private double winnerCost = Double.POSITIVE_INFINITY;
  private double challengerCost;

  /** Returns whether the next log should be incremental. */
  boolean wantsIncremental() {
    return incrementalWins != onTrial;
  }

  /** Hears the cost of a log of the wanted kind. */
  void observed(double nanos, TrialHistory trials) {
    if (onTrial) {
      challengerCost = Math.min(challengerCost, nanos);
    } else if (left <= TRIAL_LOGS) {
      winnerCost = Math.min(winnerCost, nanos);
    }
    if (--left > 0) {
      return;
    }
    if (!onTrial && !trials.allowsTrial()) {
      winnerCost = Double.POSITIVE_INFINITY;
      left = term;
      return;
    }
    if (onTrial) {
      boolean replaced = challengerCost < DEAD_BAND * winnerCost;
      trials.record(replaced);
      incrementalWins ^= replaced;
      term = Math.min(LONGEST_TERM, replaced ? 16 * FIRST_TERM : 8 * term);
      winnerCost = Double.POSITIVE_INFINITY;
    }
    challengerCost = Double.POSITIVE_INFINITY;
    onTrial = !onTrial;
    left = onTrial ? TRIAL_LOGS : term;
  }
}
