package org.weftsim.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Every statistic against exact arithmetic, whole and merged from parts. */
class AccuracyTest {
  private static final int SEEDS = 12;
  private static final int PARTS = 5;

  record Values(String name, ToDoubleFunction<RandomGenerator> draw) {
    @Override
    public String toString() {
      return name;
    }
  }

  /** The kinds whose errors grow fastest with the number of values. */
  static final List<Values> HARDEST =
      List.of(
          new Values("epoch milliseconds", r -> 1.7e12 + r.nextInt(4)),
          new Values("a constant", _ -> 0.1),
          new Values("a heavy tail", r -> Distributions.pareto(r, 0.3, 1)));

  static final List<Values> ALL =
      Stream.concat(
              HARDEST.stream(),
              Stream.of(
                  new Values("ordinary", RandomGenerator::nextExponential),
                  new Values("around zero", RandomGenerator::nextGaussian),
                  new Values("a negative offset", r -> -1e9 + r.nextGaussian()),
                  new Values("neighbouring doubles", r -> 1.7e18 + 256 * r.nextInt(2)),
                  new Values("a large constant", _ -> 1e100 / 3),
                  new Values("nearly constant", r -> r.nextInt(500) == 0 ? 0.1 + 1e-15 : 0.1),
                  new Values("rare zeros", r -> r.nextInt(500) == 0 ? 0 : 1.7e12 + r.nextDouble()),
                  new Values("cancelling", r -> 1e15 * r.nextInt(-1, 2) + r.nextDouble()),
                  new Values("tiny", r -> 1e-100 * (1e9 + r.nextDouble()))))
          .toList();

  @ParameterizedTest
  @FieldSource("ALL")
  void observationsAreRight(Values values) {
    FakeClock.run(
        _ -> {
          for (int seed = 0; seed < SEEDS; seed++) {
            RandomGenerator random = new SplittableRandom(seed);
            checkObservations(drawn(values, random, 2 << seed), random);
          }
        });
  }

  /** The values repeat, which leaves little to do in exact arithmetic. */
  @ParameterizedTest
  @FieldSource("HARDEST")
  void tenMillionObservationsAreRight(Values values) {
    double[] cycle = drawn(values, new SplittableRandom(1), 1000);
    FakeClock.run(
        _ -> {
          Observers many = new Observers();
          for (int i = 0; i < 10_000_000; i++) {
            many.add(cycle[i % cycle.length]);
          }
          ExactMoments exact = new ExactMoments();
          DoubleStream.of(cycle).forEach(value -> exact.add(value, 10_000));
          many.check(exact);

          Observers merged = new Observers();
          merged.add(cycle[0]);
          merged.merge(many);
          exact.add(cycle[0], 1);
          merged.check(exact);
        });
  }

  @ParameterizedTest
  @FieldSource("ALL")
  void levelsAreRight(Values values) {
    FakeClock.run(
        clock -> {
          for (int seed = 0; seed < SEEDS; seed++) {
            clock.now = seed % 2 == 0 ? 0 : 1.7e9;
            checkLevels(values, new SplittableRandom(seed), 1 << seed, clock);
          }
        });
  }

  @ParameterizedTest
  @FieldSource("HARDEST")
  void tenMillionChangesOfALevelAreRight(Values values) {
    double[] cycle = drawn(values, new SplittableRandom(1), 1000);
    FakeClock.run(
        clock -> {
          Level level = new Level();
          double[] held = new double[cycle.length];
          for (int i = 0; i < 10_000_000; i++) {
            level.set(cycle[i % cycle.length]);
            double since = clock.now;
            clock.now += 0.1;
            held[i % cycle.length] += clock.now - since;
          }
          ExactMoments exact = new ExactMoments();
          IntStream.range(0, cycle.length).forEach(i -> exact.add(cycle[i], held[i]));

          exact.check(level);
          exact.check(new Level().merge(level));
        });
  }

  @Test
  void serversThatAreNeverIdleHaveAUtilisationOfOne() {
    FakeClock.run(
        clock -> {
          Resource<Integer> servers = new Resource<>(3);
          IntStream.range(0, 3).forEach(servers::request);
          for (int i = 0; i < 4800; i++) {
            clock.now += 0.1;
            assertThat(servers.utilisation()).isEqualTo(1);
            servers.release();
            servers.request(i);
          }

          assertThat(servers.busy().snapshot().deviation()).isZero();
        });
  }

  @Test
  void aSumThatOverflowsGivesNoFiniteFigureUnlessTheValuesAreEqual() {
    Tally tally = new Tally();
    tally.add(1e308);
    tally.add(1e308);
    assertThat(tally.snapshot()).isEqualTo(new Snapshot.Summary(2, 1e308, 0, 1e308, 1e308));

    tally.add(1);
    assertThat(tally.mean()).isInfinite();
    assertThat(tally.deviation()).isInfinite();
  }

  private static void checkObservations(double[] values, RandomGenerator random) {
    Observers whole = new Observers();
    List<Observers> parts = Stream.generate(Observers::new).limit(PARTS).toList();
    ExactMoments exact = new ExactMoments();
    for (double value : values) {
      whole.add(value);
      parts.get(random.nextInt(PARTS)).add(value);
      exact.add(value, 1);
    }
    Observers merged = new Observers();
    parts.forEach(merged::merge);

    whole.check(exact);
    merged.check(exact);
    merged.merge(merged);
    DoubleStream.of(values).forEach(value -> exact.add(value, 1));
    merged.check(exact);
  }

  private static void checkLevels(
      Values values, RandomGenerator random, int changes, FakeClock clock) {
    List<Level> levels = Stream.generate(Level::new).limit(2).toList();
    ExactMoments first = new ExactMoments();
    ExactMoments both = new ExactMoments();
    for (int i = 0; i < changes; i++) {
      levels.forEach(level -> level.set(values.draw().applyAsDouble(random)));
      double since = clock.now;
      clock.now += i % 7 == 3 ? 0 : Distributions.pareto(random, 1, 0.01);
      first.add(levels.getFirst().value(), clock.now - since);
      levels.forEach(level -> both.add(level.value(), clock.now - since));
    }

    first.check(levels.getFirst());
    both.check(new Level().merge(levels.getFirst()).merge(levels.getLast()));
    both.check(levels.getFirst().merge(levels.getLast()));
  }

  private static double[] drawn(Values values, RandomGenerator random, int count) {
    return DoubleStream.generate(() -> values.draw().applyAsDouble(random)).limit(count).toArray();
  }

  private static final class Observers {
    final Tally tally = new Tally();
    final Histogram histogram = new Histogram(0, 1, 4);
    final TimeSeries series = new TimeSeries(1);

    void add(double value) {
      tally.add(value);
      histogram.add(value);
      series.add(value);
    }

    void merge(Observers other) {
      tally.merge(other.tally);
      histogram.merge(other.histogram);
      series.merge(other.series);
    }

    void check(ExactMoments exact) {
      exact.check(tally);
      exact.check(histogram.snapshot().summary());
      assertThat(series.size()).isEqualTo(1);
      exact.checkPoint(series.snapshot().values().getFirst());
    }
  }
}
