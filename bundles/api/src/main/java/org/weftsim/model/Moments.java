package org.weftsim.model;

/**
 * The running sums of weighted values. Each plain sum has a companion that is free of its rounding,
 * and {@link Rounding} says which of the two gives a figure.
 */
@State
abstract class Moments {
  /**
   * The figures of some values. Not a state object, whose creation would change the hashes of all
   * later ones.
   *
   * @param squares the weighted squares of the distances from the mean
   */
  record Figures(double weight, double sum, double mean, double squares, double min, double max) {}

  double weight;
  double min = Double.POSITIVE_INFINITY;
  double max = Double.NEGATIVE_INFINITY;

  private double sum;
  private double squares;
  private double lostWeight;
  private double lostSum;

  /** Summed apart from {@link #squares}, whose error can exceed the whole of this. */
  private double correctedSquares;

  /** Takes a share above 0. This runs for every observation, so it shares what both gaps need. */
  final void include(double value, double share) {
    double total = value * share;
    double oldWeight = weight;
    double oldSum = sum;
    if (oldWeight > 0) {
      double factor = oldWeight * share / (oldWeight + share);
      double plainGap = total / share - oldSum / oldWeight;
      double gap = Rounding.meanAbove(value, oldSum, lostSum, oldWeight, lostWeight);
      squares += plainGap * plainGap * factor;
      correctedSquares += gap * gap * factor;
    }
    addToSums(share, 0, total, Math.fma(value, share, -total));
    widen(value, value);
  }

  final void include(Moments other) {
    if (other.weight == 0) {
      return;
    }
    // Neither mean need fit a double, but their distances from one that is near do.
    double near = other.sum / other.weight;
    double gap = meanAbove(near) - other.meanAbove(near);
    squares += other.squares + plainSquaresBetween(other.weight, other.sum);
    correctedSquares += other.correctedSquares + squaresOfGap(gap, other.weight);
    addToSums(other.weight, other.lostWeight, other.sum, other.lostSum);
    widen(other.min, other.max);
  }

  /** Returns the figures as they would be with one more value, whose share may be 0. */
  final Figures figuresWith(double value, double share) {
    double allWeight = weight + share;
    if (allWeight == 0) {
      return new Figures(0, 0, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }
    double least = share > 0 ? Math.min(min, value) : min;
    double most = share > 0 ? Math.max(max, value) : max;
    double total = value * share;
    double allSquares = least == most ? 0 : squaresWith(value, share);
    double allSum = sum + total;
    double allLostSum = lostSum + Math.fma(value, share, -total) + Rounding.lostInSum(sum, total);
    double allLostWeight = lostWeight + Rounding.lostInSum(weight, share);

    double plain = allSum / allWeight;
    double corrected =
        plain + Rounding.meanAbove(plain, allSum, allLostSum, allWeight, allLostWeight);
    double tolerance = Rounding.tolerance(corrected, Math.sqrt(allSquares / allWeight));
    return new Figures(
        Rounding.choose(allWeight, allWeight + allLostWeight, Rounding.OF_SIZE * allWeight),
        Rounding.choose(allSum, allSum + allLostSum, tolerance * allWeight),
        Rounding.between(Rounding.choose(plain, corrected, tolerance), least, most),
        allSquares,
        least,
        most);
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

  private double squaresWith(double value, double share) {
    double plain = squares + plainSquaresBetween(share, value * share);
    double corrected = correctedSquares + squaresOfGap(meanAbove(value), share);
    return Rounding.choose(plain, corrected, Rounding.OF_SPREAD * corrected);
  }

  private double meanAbove(double value) {
    return Rounding.meanAbove(value, sum, lostSum, weight, lostWeight);
  }

  private double plainSquaresBetween(double otherWeight, double otherSum) {
    return squaresOfGap(otherSum / otherWeight - sum / weight, otherWeight);
  }

  /** Returns what the squares gain from the gap to another group's mean. */
  private double squaresOfGap(double gap, double otherWeight) {
    return weight == 0 || otherWeight == 0
        ? 0
        : gap * gap * (weight * otherWeight / (weight + otherWeight));
  }

  private void addToSums(double share, double lostShare, double total, double lostTotal) {
    double oldWeight = weight;
    double oldSum = sum;
    weight = oldWeight + share;
    sum = oldSum + total;
    lostWeight += lostShare + Rounding.lostInSum(oldWeight, share);
    lostSum += lostTotal + Rounding.lostInSum(oldSum, total);
  }

  private void widen(double least, double most) {
    if (least < min) {
      min = least;
    }
    if (most > max) {
      max = most;
    }
  }
}
