package org.weftsim.spi;

import org.osgi.annotation.versioning.ConsumerType;

/** Decides when one worker's LPs are logged. One thread calls it at a time. */
@ConsumerType
public interface SavingPolicy {
  /**
   * Is asked after each event whether to log the LP before its next. An LP keeps its events until
   * the answer is yes, so that must come sooner or later.
   */
  boolean shouldLog(LpHistory history);

  /**
   * Hears what an event has cost, which is also the cost of replaying it. Only a sample is timed.
   */
  default void ran(LpHistory history, long nanos) {}

  /** Hears what a log has cost. Only a sample is timed. */
  default void logged(LpHistory history, long nanos) {}

  /** Hears of each rollback, once the LP has coasted forward. */
  default void rolledBack(LpHistory history) {}
}
