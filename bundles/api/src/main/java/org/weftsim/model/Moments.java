package org.weftsim.model;

/** The running sums of weighted values, in a form that loses no precision to a large mean. */
@State
abstract class Moments {
  double weight;
  double sum;

  /** The weighted squares of the distances from the mean. */
  double squares;

  double min = Double.POSITIVE_INFINITY;
  double max = Double.NEGATIVE_INFINITY;

  final void include(double value, double share) {
    pool(share, value * share, 0, value, value);
  }

  final void include(Moments other) {
    pool(other.weight, other.sum, other.squares, other.min, other.max);
  }

  /** Returns what {@link #squares} gains from the distance to another group's mean. */
  final double squaresBetween(double otherWeight, double otherSum) {
    if (weight == 0 || otherWeight == 0) {
      return 0;
    }
    double gap = otherSum / otherWeight - sum / weight;
    return gap * gap * (weight * otherWeight / (weight + otherWeight));
  }

  static double finite(double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException("a statistic takes finite values only, not " + value);
    }
    return value;
  }

  static double checkWarmUp(double end, boolean begun) {
    if (!(end >= 0)) {
      throw new IllegalArgumentException("a warm-up ends at a time of 0 or more, not " + end);
    } else if (begun) {
      throw new IllegalStateException(
          "this statistic has begun to count; call warmUp where it is created");
    }
    return end;
  }

  private void pool(double share, double total, double spread, double least, double most) {
    squares += spread + squaresBetween(share, total);
    weight += share;
    sum += total;
    if (least < min) {
      min = least;
    }
    if (most > max) {
      max = most;
    }
  }
}
