package org.weftsim.model;

/**
 * What plain sums lose to rounding, and when that matters.
 *
 * <p>A model may steer by a statistic, and then its digest depends on the figure's last bit. So the
 * figure from plain sums stands wherever it is right, and the corrected one replaces it elsewhere.
 */
final class Rounding {
  /** The error that a figure may have, as a share of its size. */
  static final double OF_SIZE = 1e-12;

  /** The error that a figure may have, as a share of the spread of the values. */
  static final double OF_SPREAD = 1e-9;

  private Rounding() {}

  /** Returns exactly what {@code a + b} loses, by Knuth's two-sum. */
  static double lostInSum(double a, double b) {
    double sum = a + b;
    double fromB = sum - a;
    return (a - (sum - fromB)) + (b - fromB);
  }

  /** Returns by how much a mean exceeds a value, with no rounding of the mean on the way. */
  static double meanAbove(
      double value, double sum, double lostSum, double weight, double lostWeight) {
    return (Math.fma(-value, weight, sum) + (lostSum - value * lostWeight)) / (weight + lostWeight);
  }

  /** Returns the error that a mean may have. Beside a large offset, the spread decides. */
  static double tolerance(double mean, double spread) {
    double bySize = OF_SIZE * Math.abs(mean);
    return spread > 0 ? Math.min(bySize, OF_SPREAD * spread) : bySize;
  }

  /** Returns the plain figure unless it is wrong. A correction that has overflowed is ignored. */
  static double choose(double plain, double corrected, double tolerance) {
    return Double.isFinite(corrected) && Math.abs(plain - corrected) > tolerance
        ? corrected
        : plain;
  }

  /** Keeps a mean among its values. One whose sum has overflowed stays visibly so. */
  static double between(double mean, double min, double max) {
    if (min == max) {
      return mean == min ? mean : min;
    } else if (!Double.isFinite(mean)) {
      return mean;
    }
    return mean < min ? min : mean > max ? max : mean;
  }
}
