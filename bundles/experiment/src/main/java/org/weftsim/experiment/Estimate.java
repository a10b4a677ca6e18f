package org.weftsim.experiment;

import java.util.HashMap;
import java.util.Map;
import org.apache.commons.statistics.distribution.TDistribution;
import org.weftsim.model.Tally;

/**
 * A mean over independent replications, with its interval by Student's t. What too few of them
 * leave undefined is NaN.
 */
record Estimate(long count, double mean, double deviation, double halfWidth) {
  /** Makes the estimates of one level of confidence. */
  static final class Maker {
    private final double confidence;
    private final Map<Long, Double> quantiles = new HashMap<>();

    Maker(double confidence) {
      this.confidence = confidence;
    }

    Estimate of(Tally values) {
      long count = values.count();
      double t = count < 2 ? Double.NaN : quantiles.computeIfAbsent(count, this::quantile);
      return new Estimate(
          count,
          values.mean(),
          values.deviation(),
          t * values.deviation() / Math.sqrt((double) count));
    }

    private double quantile(long count) {
      return TDistribution.of(count - 1.0).inverseSurvivalProbability((1 - confidence) / 2);
    }
  }

  double low() {
    return mean - halfWidth;
  }

  double high() {
    return mean + halfWidth;
  }
}
