package org.weftsim.model;

import org.weftsim.engine.Deferral;
import org.weftsim.engine.HasInterval;

/**
 * A {@link Level} with a confidence interval for its mean over time from one long run, by batch
 * means. It suits a model in its steady state, so give it a {@link #warmUp}. Results show the 95%
 * interval as {@code name.low} and {@code name.high}.
 */
@State
public final class BatchedLevel implements Statistic, HasInterval {
  private final Level level = new Level();
  private final Batches batches = new Batches();

  /** Creates one that stands at 0. */
  public BatchedLevel() {}

  /** Leaves the time before {@code end} out of the figures, and returns this level. */
  public BatchedLevel warmUp(double end) {
    level.warmUp(end);
    return this;
  }

  /** Returns the present value. */
  public double value() {
    return level.value();
  }

  /** Changes the value to a finite one. */
  public void set(double next) {
    if (Deferral.isOffered(next) && Deferral.defer(level, this, Deferral.SET, next)) {
      return;
    }
    double value = level.value();
    double held = level.open();
    level.set(next);
    if (held > 0) {
      batches.addHeld(value, held);
    }
  }

  /** Raises the value, or lowers it by a negative amount. */
  public void add(double change) {
    if (!Deferral.isOffered(change) || !Deferral.defer(level, this, Deferral.ADD, change)) {
      set(level.value() + change);
    }
  }

  /** Returns the mean over time, or NaN if no time has been observed. */
  @Override
  public double mean() {
    return level.mean();
  }

  /**
   * Returns how far the interval reaches on either side of the mean, or NaN if no time has been
   * observed.
   *
   * @param confidence as 0.95
   */
  @Override
  public double halfWidth(double confidence) {
    return upToNow().halfWidth(confidence);
  }

  /** Returns false while the batches are so short that the interval is likely to be too narrow. */
  @Override
  public boolean isLongEnough() {
    return upToNow().isLongEnough();
  }

  @Override
  public Snapshot.TimeAverage snapshot() {
    return level.snapshot();
  }

  @Override
  public String toString() {
    return snapshot().toString();
  }

  private Batches upToNow() {
    double held = level.open();
    Batches all = batches.copy();
    if (held > 0) {
      all.addHeld(level.value(), held);
    }
    return all;
  }
}
