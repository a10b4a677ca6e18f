package org.weftsim.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;

/** The sums of weighted values with no rounding, and the accuracy that the manual promises. */
final class ExactMoments {
  private static final MathContext DIGITS = new MathContext(40);

  private BigDecimal weight = BigDecimal.ZERO;
  private BigDecimal sum = BigDecimal.ZERO;
  private BigDecimal squares = BigDecimal.ZERO;
  private double min = Double.POSITIVE_INFINITY;
  private double max = Double.NEGATIVE_INFINITY;

  void add(double value, double share) {
    if (share > 0) {
      BigDecimal total = new BigDecimal(value).multiply(new BigDecimal(share));
      weight = weight.add(new BigDecimal(share));
      sum = sum.add(total);
      squares = squares.add(total.multiply(new BigDecimal(value)));
      min = Math.min(min, value);
      max = Math.max(max, value);
    }
  }

  void check(Tally tally) {
    check(tally.snapshot());
    checkSum(tally.sum());
  }

  void check(Snapshot.Summary summary) {
    assertThat(summary.count()).isEqualTo(weight.longValueExact());
    checkMean(summary.mean(), deviation(weight));
    checkSpread(summary.deviation(), weight.subtract(BigDecimal.ONE), summary.min(), summary.max());
  }

  void check(Level level) {
    Snapshot.TimeAverage average = level.snapshot();
    assertThat(average.duration())
        .isCloseTo(weight.doubleValue(), within(1e-12 * weight.doubleValue()));
    assertThat(level.mean()).isEqualTo(average.mean());
    checkMean(average.mean(), deviation(weight));
    checkSpread(average.deviation(), weight, average.min(), average.max());
    checkSum(level.area());
  }

  /** A series keeps no deviation, so its means are measured by the range. */
  void checkPoint(double mean) {
    checkMean(mean, max - min);
  }

  private void checkMean(double actual, double spread) {
    double mean = sum.divide(weight, DIGITS).doubleValue();
    double error = Math.min(1e-12 * Math.abs(mean), 1e-9 * spread) + Math.ulp(mean);
    assertThat(actual).as("mean").isBetween(mean - error, mean + error).isBetween(min, max);
  }

  private void checkSum(double actual) {
    double exact = sum.doubleValue();
    assertThat(actual).as("sum").isCloseTo(exact, within(1e-12 * Math.abs(exact)));
  }

  private void checkSpread(double actual, BigDecimal divisor, double least, double most) {
    double exact = deviation(divisor);
    assertThat(actual).as("deviation").isCloseTo(exact, within(1e-9 * exact));
    assertThat(new double[] {least, most}).containsExactly(min, max);
  }

  private double deviation(BigDecimal divisor) {
    BigDecimal scaled = squares.multiply(weight).subtract(sum.multiply(sum));
    return Math.sqrt(scaled.divide(weight.multiply(divisor), DIGITS).doubleValue());
  }
}
