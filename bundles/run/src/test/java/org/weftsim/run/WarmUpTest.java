package org.weftsim.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.weftsim.model.Snapshot;

class WarmUpTest {
  private static OptionalDouble suggest(int points, IntToDoubleFunction value) {
    return WarmUp.suggest(
        new Snapshot.Series(
            IntStream.range(0, points).mapToObj(i -> 10.0 * i).toList(),
            IntStream.range(0, points).mapToDouble(value).boxed().toList()));
  }

  @Test
  void theCutIsWhereABiasEnds() {
    assertThat(suggest(200, i -> i < 35 ? 1.7e12 : 1.7e12 + 1)).hasValue(350);
    assertThat(suggest(200, _ -> 0.1)).hasValue(0);
  }

  @Test
  void inNoiseItIsMostlyWhereTheBiasHasFaded() {
    Random random = new Random(1);
    long near =
        IntStream.range(0, 200)
            .mapToObj(_ -> suggest(1000, i -> 10 * Math.exp(-i / 30.0) + random.nextGaussian()))
            .filter(time -> time.orElse(-1) >= 500 && time.orElse(-1) <= 2000)
            .count();

    assertThat(near).isGreaterThan(180);
  }

  @Test
  void thereIsNoneForATrendOrForTooFewPoints() {
    assertThat(suggest(200, i -> i)).isEmpty();
    assertThat(suggest(49, _ -> 1)).isEmpty();
    assertThat(suggest(200, _ -> Double.NaN)).isEmpty();
  }
}
