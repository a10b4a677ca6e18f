package org.weftsim.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which step an observation belongs to. */
class TimeSeriesTest {
  private static final int POINTS = 20_000;

  @ParameterizedTest
  @CsvSource({
    "0, 0.1, 1, 250000",
    "0, 0.1, 1, 10000000",
    "0, 0.1, 10, 300000",
    "0, 0.001, 1, 1000000",
    "0, 0.7, 3, 1000000",
    "1.7e9, 0.1, 1, 0",
    "1.7e12, 1, 1, 0"
  })
  void everyStepGetsItsOwnSamplesHoweverFarTheTimerDrifts(
      double start, double gap, int samplesInStep, int stepsOfWarmUp) {
    FakeClock.run(
        clock -> {
          double step = gap * samplesInStep;
          TimeSeries series =
              new TimeSeries(step).warmUp(Math.max(0, stepsOfWarmUp * step - gap / 2));
          clock.now = start;
          for (int i = 0; i < (stepsOfWarmUp + POINTS) * samplesInStep; i++) {
            series.add(Math.floorDiv(i, samplesInStep));
            clock.now += gap;
          }

          Snapshot.Series points = series.snapshot();
          assertThat(series.size()).isEqualTo(POINTS);
          for (int i = 0; i < POINTS; i++) {
            assertThat(points.values().get(i)).isEqualTo(stepsOfWarmUp + i);
            assertThat(points.times().get(i))
                .isEqualTo((Math.rint(start / step) + stepsOfWarmUp + i) * step);
          }
        });
  }

  @Test
  void lateObservationsAtRandomTimesStayInTheirSteps() {
    FakeClock.run(
        clock -> {
          RandomGenerator random = new SplittableRandom(1);
          TimeSeries series = new TimeSeries(1);
          for (clock.now = 1.7e9; clock.now < 1.7e9 + 500; clock.now += random.nextDouble(0.02)) {
            series.add(Math.floor(clock.now));
          }

          assertThat(series.snapshot().values()).hasSize(500).isEqualTo(series.snapshot().times());
        });
  }

  @Test
  void mergedSeriesWithNoStepKeepEveryObservationInOrderOfTime() {
    FakeClock.run(
        clock -> {
          List<TimeSeries> pair = List.of(new TimeSeries(), new TimeSeries());
          for (int i = 0; i < 6; i++) {
            clock.now = Math.floorDiv(i, 2);
            pair.get(i % 2).add(i);
          }

          assertThat(pair.getFirst().merge(pair.getLast()).snapshot())
              .isEqualTo(
                  new Snapshot.Series(
                      List.of(0.0, 0.0, 1.0, 1.0, 2.0, 2.0),
                      List.of(0.0, 1.0, 2.0, 3.0, 4.0, 5.0)));
        });
  }
}
