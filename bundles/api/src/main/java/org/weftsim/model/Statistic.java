package org.weftsim.model;

import org.osgi.annotation.versioning.ConsumerType;

/** Anything that {@link Results} takes whole: a tally, a level, a histogram or a time series. */
@ConsumerType
public interface Statistic {
  /** Returns what has been gathered up to now. It changes nothing. */
  Snapshot snapshot();
}
