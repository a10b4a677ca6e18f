package org.weftsim.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Values outside the bins, and bins at the limits of a double. */
class HistogramTest {
  @Test
  void aQuantileFarOutsideTheBinsIsNaNAndTheCountThereIsShown() {
    Histogram histogram = new Histogram(0, 10, 10);
    for (int i = 0; i < 100; i++) {
      histogram.add(i < 90 ? 1 : i < 99 ? 11 : 1e6);
    }

    assertThat(histogram.quantile(1)).isEqualTo(1e6);
    assertThat(histogram.toString()).endsWith("p90 2.0, p95 NaN, p99 NaN, below 0, above 10");
  }

  @Test
  void valuesJustOutsideCountAsOneMoreBin() {
    Histogram histogram = new Histogram(0, 10, 10);
    DoubleStream.of(-1, -0.5, 10, 10.5, 11).forEach(histogram::add);

    assertThat(histogram.quantile(0.2)).isEqualTo(-0.5);
    assertThat(histogram.quantile(0.7)).isEqualTo(10.5);
  }

  @Test
  void everyQuantileOfHeavyTailsIsRightToWithinABinOrLiesOutsideAndIsNaN() {
    RandomGenerator random = new SplittableRandom(1);
    int unknown = 0;
    for (int trial = 0; trial < 200; trial++) {
      double offset = trial % 2 == 0 ? 0 : 1.7e12;
      double[] values =
          DoubleStream.generate(() -> offset + random.nextGaussian() / random.nextDouble())
              .limit(trial % 3 == 0 ? 100 : random.nextInt(1, 300))
              .sorted()
              .toArray();
      Histogram histogram = new Histogram(offset - 4, offset + 4, 64);
      DoubleStream.of(values).forEach(histogram::add);
      Snapshot.Bins bins = new Histogram(offset - 4, offset + 4, 64).merge(histogram).snapshot();

      for (int percent = 0; percent <= 100; percent++) {
        double exact = values[Math.max(0, Math.ceilDiv(percent * values.length, 100) - 1)];
        double quantile = bins.quantile(percent / 100.0);
        if (Double.isNaN(quantile) && Math.abs(exact - offset) >= 4) {
          unknown++;
        } else {
          assertThat(quantile).isCloseTo(exact, within(0.125));
        }
      }
    }

    assertThat(unknown).isPositive();
  }

  @ParameterizedTest
  @CsvSource({
    "1.7e12, 1700000000000.01, false",
    "1.7e12, 1700000000000.01, true",
    "-8e307, 8e307, false",
    "0, 1e-321, false",
    "1e-150, 1e150, true"
  })
  void eachValueIsCountedBetweenTheEdgesThatAreReported(double low, double high, boolean widening) {
    Histogram histogram =
        widening ? Histogram.logarithmic(low, high, 500) : new Histogram(low, high, 500);
    double[] values = new SplittableRandom(1).doubles(1000, low, high).toArray();
    DoubleStream.of(values).forEach(histogram::add);

    Snapshot.Bins bins = histogram.snapshot();
    List<Double> edges = bins.edges();
    assertThat(edges).isSorted();
    for (int bin = 0; bin < 500; bin++) {
      double from = edges.get(bin);
      double to = edges.get(bin + 1);
      assertThat(bins.counts().get(bin))
          .isEqualTo(DoubleStream.of(values).filter(value -> value >= from && value < to).count());
    }
  }
}
