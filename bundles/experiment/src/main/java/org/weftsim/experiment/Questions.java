package org.weftsim.experiment;

import java.util.Optional;

/**
 * What an experiment is asked, beyond the mean of each result at each point.
 *
 * @param confidence the share of such intervals that hold the true mean
 * @param baseline if the user has chosen one; otherwise it is the first point
 * @param keepsRows whether each run's tables are kept, to be joined
 */
public record Questions(
    double confidence,
    Optional<Baseline> baseline,
    Optional<Precision> precision,
    boolean keepsRows) {
  /** Returns those that ask only for intervals. */
  public static Questions at(double confidence) {
    return new Questions(confidence, Optional.empty(), Optional.empty(), false);
  }
}
