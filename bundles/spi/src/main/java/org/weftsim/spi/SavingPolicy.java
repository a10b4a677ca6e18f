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
}
