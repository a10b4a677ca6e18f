package org.weftsim.engine;

/** A statistic that knows how sure its mean is. Its results include the 95% interval. */
public interface HasInterval {
  /** Returns the mean. */
  double mean();

  /** Returns how far the interval reaches on either side of the mean, or NaN with too few data. */
  double halfWidth(double confidence);

  /** Returns whether the run has been long enough for the interval to be trusted. */
  boolean isLongEnough();
}
