package org.weftsim.model;

import org.weftsim.engine.Deferral;
import org.weftsim.engine.HasInterval;

/**
 * A {@link Tally} with a confidence interval for its mean from one long run, by batch means. It
 * suits a model in its steady state, so give it a {@link #warmUp}. Results show the 95% interval as
 * {@code name.low} and {@code name.high}.
 */
@State
public final class BatchedTally implements Statistic, HasInterval {
  private final Tally tally = new Tally();
  private final Batches batches = new Batches();

  /** Creates one with no observations. */
  public BatchedTally() {}

  /** Ignores what is observed before a time, and returns this tally. */
  public BatchedTally warmUp(double end) {
    tally.warmUp(end);
    return this;
  }

  /** Observes a finite value. */
  public void add(double value) {
    if (Deferral.isOffered(value) && Deferral.defer(tally, this, Deferral.ADD, value)) {
      return;
    }
    tally.add(value);
    if (tally.isCounting()) {
      batches.addObservation(value);
    }
  }

  /** Returns the number of observations. */
  public long count() {
    return tally.count();
  }

  /** Returns their mean. */
  @Override
  public double mean() {
    return tally.mean();
  }

  /**
   * Returns how far the interval reaches on either side of the mean, or NaN before 80 observations.
   *
   * @param confidence as 0.95
   */
  @Override
  public double halfWidth(double confidence) {
    return present().halfWidth(confidence);
  }

  /** Returns false while the batches are so short that the interval is likely to be too narrow. */
  @Override
  public boolean isLongEnough() {
    return present().isLongEnough();
  }

  @Override
  public Snapshot.Summary snapshot() {
    return tally.snapshot();
  }

  @Override
  public String toString() {
    return snapshot().toString();
  }

  /** Reads the tally first, which is how an engine learns that it may defer no update. */
  private Batches present() {
    return tally.count() == 0 ? new Batches() : batches;
  }
}
