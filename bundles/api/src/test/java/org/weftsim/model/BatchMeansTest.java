package org.weftsim.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchMeansTest {
  private static final int TRIALS = 1000;

  /** Runs an M/M/1 queue from empty, and gives each stay and each change of the number present. */
  private static void queue(
      long seed,
      double load,
      double end,
      FakeClock clock,
      DoubleConsumer stays,
      DoubleConsumer changes) {
    SplittableRandom random = new SplittableRandom(seed);
    Queue<Double> arrivals = new ArrayDeque<>();
    double arrival = 0;
    double departure = Double.POSITIVE_INFINITY;
    while (Math.min(arrival, departure) < end) {
      clock.now = Math.min(arrival, departure);
      if (arrival < departure) {
        changes.accept(1);
        arrivals.add(arrival);
        departure = arrivals.size() == 1 ? arrival + random.nextExponential() : departure;
        arrival += random.nextExponential() / load;
      } else {
        changes.accept(-1);
        stays.accept(departure - arrivals.remove());
        departure += arrivals.isEmpty() ? Double.POSITIVE_INFINITY : random.nextExponential();
      }
    }
    clock.now = end;
  }

  @ParameterizedTest
  @CsvSource({"0.5, 5000", "0.8, 30000"})
  void intervalsCoverTheTruthOfAQueueAndAreNoWiderThanThatNeeds(double load, double end) {
    FakeClock.run(
        clock -> {
          int staysCovered = 0;
          int levelsCovered = 0;
          int trusted = 0;
          for (int seed = 0; seed < TRIALS; seed++) {
            clock.now = 0;
            BatchedTally stay = new BatchedTally().warmUp(500);
            BatchedLevel present = new BatchedLevel().warmUp(500);
            queue(seed, load, end, clock, stay::add, present::add);
            staysCovered += Math.abs(stay.mean() - 1 / (1 - load)) <= stay.halfWidth(0.95) ? 1 : 0;
            levelsCovered +=
                Math.abs(present.mean() - load / (1 - load)) <= present.halfWidth(0.95) ? 1 : 0;
            trusted += stay.isLongEnough() && present.isLongEnough() ? 1 : 0;
          }
          assertThat(staysCovered).isBetween(920, 975);
          assertThat(levelsCovered).isBetween(920, 975);
          assertThat(trusted).isGreaterThan(900);
        });
  }

  @Test
  void aRunThatIsFarTooShortIsKnownToBe() {
    FakeClock.run(
        clock -> {
          for (int seed = 0; seed < 50; seed++) {
            clock.now = 0;
            BatchedTally stay = new BatchedTally();
            BatchedLevel present = new BatchedLevel();
            queue(seed, 0.95, 400, clock, stay::add, present::add);
            assertThat(stay.isLongEnough() || present.isLongEnough()).isFalse();
          }
        });
  }

  @Test
  void theIntervalIsThatOfTheBatchesEvenBesideALargeOffset() {
    BatchedTally tally = new BatchedTally();
    for (int i = 0; i < 320; i++) {
      assertThat(Double.isNaN(tally.halfWidth(0.95))).isEqualTo(i < 80);
      tally.add(1.7e12 + Math.floorDiv(i, 32));
    }

    // The ten batches have the means 0 to 9, and the tables give 2.262157 for nine degrees.
    assertThat(tally.halfWidth(0.95)).isCloseTo(2.262157 * Math.sqrt(82.5 / 9 / 10), within(1e-6));
    assertThatThrownBy(() -> tally.halfWidth(95)).hasMessageContaining("between 0 and 1");
  }

  @Test
  void aLevelCountsUpToNowAndAConstantHasNoWidth() {
    FakeClock.run(
        clock -> {
          BatchedLevel level = new BatchedLevel().warmUp(2);
          level.set(3);
          assertThat(level.halfWidth(0.95)).isNaN();
          clock.now = 10;
          assertThat(level.halfWidth(0.95)).isZero();
          level.set(5);
          clock.now = 18;
          assertThat(level.mean()).isEqualTo(4);
          assertThat(level.halfWidth(0.95)).isPositive().isEqualTo(level.halfWidth(0.95));
        });
  }

  @ParameterizedTest
  @CsvSource({"0.95, 9, 2.262157", "0.95, 10, 2.228139", "0.99, 15, 2.946713", "0.9, 18, 1.734064"})
  void studentsTIsThatOfTheTables(double share, int freedom, double t) {
    assertThat(StudentT.within(share, freedom)).isCloseTo(t, within(1e-6));
  }
}
