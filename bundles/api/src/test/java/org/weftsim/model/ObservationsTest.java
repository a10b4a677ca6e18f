package org.weftsim.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ObservationsTest {
  @Test
  void mergedTalliesKeepTheirPrecisionBesideALargeMean() {
    Tally[] parts = {new Tally(), new Tally(), new Tally()};
    for (int i = 0; i < 1000; i++) {
      parts[i < 10 ? 0 : 2].add(1e9 + i);
    }
    Tally all = new Tally().merge(parts[0]).merge(parts[1]).merge(parts[2]);

    assertThat(all.count()).isEqualTo(1000);
    assertThat(all.mean()).isEqualTo(1e9 + 499.5);
    assertThat(all.variance()).isCloseTo(1000 * 1001 / 12.0, within(1e-3));
    assertThat(all.max() - all.min()).isEqualTo(999);
  }

  @Test
  void whatNoObservationDefinesIsNaN() {
    Histogram empty = new Histogram(0, 1, 4);

    assertThat(List.copyOf(empty.snapshot().figures().values()))
        .containsOnly(0L, Double.NaN)
        .hasSize(9);
  }

  @Test
  void quantilesAreRightToWithinABin() {
    Random random = new Random(1);
    for (int trial = 0; trial < 50; trial++) {
      double[] values = random.doubles(1 + random.nextInt(500), 0, 10).sorted().toArray();
      Histogram first = new Histogram(0, 10, 40);
      Histogram second = new Histogram(0, 10, 40);
      Arrays.stream(values).forEach(value -> (random.nextBoolean() ? first : second).add(value));
      first.merge(second);

      for (double share : new double[] {0, 0.1, 0.5, 0.99, 1}) {
        double exact = values[Math.max(0, (int) Math.ceil(share * values.length) - 1)];
        assertThat(first.quantile(share)).isCloseTo(exact, within(0.25));
      }
    }
  }

  @Test
  void aValueOnAnEdgeIsInTheBinAboveIt() {
    for (Histogram histogram :
        List.of(new Histogram(0.1, 0.8, 70), Histogram.logarithmic(1e-3, 1e4, 70))) {
      List<Double> edges = histogram.snapshot().edges();
      edges.forEach(edge -> histogram.add(edge));
      edges.forEach(edge -> histogram.add(Math.nextDown(edge)));

      Snapshot.Bins bins = histogram.snapshot();
      assertThat(bins.counts()).containsOnly(2L);
      assertThat(List.of(bins.below(), bins.above())).containsOnly(1L);
    }
  }
}
