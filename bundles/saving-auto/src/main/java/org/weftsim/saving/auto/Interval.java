package org.weftsim.saving.auto;

/**
 * One LP's interval. With n events between logs, an event bears 1/n of a log, and a rollback
 * replays about n/2 events. The sum is least at the square root of 2 × log cost × events per
 * rollback ÷ event cost.
 */
final class Interval {
  /**
   * Every event of an interval is kept, so this bounds the memory of an LP that never rolls back.
   */
  static final int LONGEST = 128;

  /** The cost is flat around its least, so a smaller change would gain nothing. */
  private static final double DEAD_BAND = 1.3;

  /** Both counts halve here, so that the rate follows a model that changes. */
  private static final int REMEMBERED_ROLLBACKS = 16;

  private final Costs costs = new Costs();
  private int length = 4;
  private long events = 16;
  private int rollbacks = 1;

  Costs costs() {
    return costs;
  }

  void rolledBack() {
    if (++rollbacks == REMEMBERED_ROLLBACKS) {
      rollbacks /= 2;
      events /= 2;
    }
  }

  /** Counts an event, and returns whether a log is due. */
  boolean hasPassed(int eventsSinceLog, Costs typical) {
    events++;
    if (eventsSinceLog < length) {
      return false;
    }
    double best = Math.sqrt(2 * costs.logInEvents(typical) * events / rollbacks);
    if (best > length * DEAD_BAND || best * DEAD_BAND < length) {
      length = Math.clamp(Math.round(best), 1, LONGEST);
    }
    return true;
  }
}
