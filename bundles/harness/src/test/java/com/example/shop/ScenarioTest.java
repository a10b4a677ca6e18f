package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.junit.jupiter.api.Test;
import org.weftsim.harness.RunException;
import org.weftsim.harness.RunResult;
import org.weftsim.harness.Scenario;
import org.weftsim.model.Distributions;
import org.weftsim.model.Lp;
import org.weftsim.model.Model;
import org.weftsim.model.Param;
import org.weftsim.model.Results;
import org.weftsim.model.Snapshot;
import org.weftsim.model.Tally;

/** Lies outside Weft's packages, and nests its models in itself, as a user's test does. */
class ScenarioTest {
  /** The verifier would refuse this field, if it took the test for part of a model. */
  static final ArrayList<Thread> NO_STATE = new ArrayList<>();

  private static final Scenario CLOCK = Scenario.of(Clock.class);

  public static class Clock implements Model {
    @Param("mean time between ticks")
    static double gap = 1;

    @Param("the tick that throws")
    static int failAt = -1;

    private static int builds;

    private final Ticker ticker = new Ticker();

    static class Unreferenced {
      @Param("a parameter that no code reads")
      static String note = "";

      private Unreferenced() {}
    }

    @Override
    public void build() {
      builds++;
    }

    @Override
    public void report(Results results) {
      results.put("gaps", ticker.gaps);
      results.put("builds", builds);
      results.put("kind", Ticker.class.getSimpleName());
      results.put("library", ZigguratSampler.Exponential.of(() -> 1L << 40).sample());
    }

    @Override
    public double until() {
      return 10;
    }
  }

  private record Tick(double gap) {}

  private static class Ticker extends Lp<Tick> {
    private final Tally gaps = new Tally();

    @Override
    protected void start() {
      System.out.println("started");
      next();
    }

    @Override
    protected void on(Tick tick) {
      if (gaps.count() == Clock.failAt) {
        throw new ArithmeticException("as asked");
      }
      gaps.add(tick.gap());
      next();
    }

    private void next() {
      double gap = Distributions.exponential(random(), Clock.gap);
      after(gap, new Tick(gap));
    }
  }

  public static class Refused implements Model {
    @Override
    public void build() {
      System.out.println(System.nanoTime());
    }
  }

  @Test
  void aRunGivesResultsEndingAndOutput() {
    RunResult result = CLOCK.set("gap", 0.5).set("note", "any").until(5000).run();

    assertThat(result.number("gaps.mean")).isCloseTo(0.5, within(0.02));
    assertThat(result.snapshot("gaps", Snapshot.Summary.class).count()).isEqualTo(result.events());
    assertThat(result.text("kind")).isEqualTo("Ticker");
    assertThat(result.number("library")).isPositive();
    assertThat(result.endReason()).isEqualTo("until");
    assertThat(result.endTime()).isEqualTo(5000);
    assertThat(result.out()).isEqualTo("started\n");
  }

  @Test
  void runsShareNothingEvenAtTheSameTime() {
    List<RunResult> results =
        IntStream.range(0, 6).parallel().mapToObj(i -> CLOCK.seed(i % 2).run()).toList();

    assertThat(results).extracting(result -> result.number("builds")).containsOnly(1.0);
    assertThat(results.stream().map(RunResult::toString).distinct()).hasSize(2);
    assertThat(Clock.builds).isZero();
  }

  @Test
  void aFailureNamesTheEventAndKeepsItsCauseAndOutput() {
    RunException failure = catchThrowableOfType(RunException.class, CLOCK.set("failAt", 2)::run);

    assertThat(failure)
        .hasMessageContainingAll("as asked", "ScenarioTest.java:")
        .hasCauseInstanceOf(ArithmeticException.class);
    assertThat(failure.exitCode()).isEqualTo(1);
    assertThat(failure.out()).isEqualTo("started\n");
  }

  @Test
  void mistakesAreNamedAsTheCommandNamesThem() {
    assertThatThrownBy(Scenario.of(Refused.class)::run).hasMessageContaining("wall clock");
    assertThatThrownBy(CLOCK.set("gpa", 1)::run).hasMessageContaining("did you mean 'gap'");
    assertThatThrownBy(() -> CLOCK.run().number("gaps.maen"))
        .hasMessageContaining("did you mean 'gaps.mean'");
    assertThatThrownBy(() -> CLOCK.run().number("kind")).hasMessageContaining("is a String");
    assertThatThrownBy(() -> CLOCK.until(Double.NaN)).hasMessageContaining("zero or more");
    assertThatThrownBy(() -> Scenario.of(Model.class)).hasMessageContaining("abstract");
  }

  @Test
  void aPortableScenarioNamesTheFlagsThatThisJvmLacks() {
    assertThatThrownBy(CLOCK::portable).hasMessageContainingAll("argLine", "DisableIntrinsic");
  }

  @Test
  void interruptingTheCallerEndsAnEndlessRun() {
    Scenario endless = CLOCK.until(Double.POSITIVE_INFINITY);
    Thread.currentThread().interrupt();
    RunException failure = catchThrowableOfType(RunException.class, endless::run);

    assertThat(Thread.interrupted()).isTrue();
    assertThat(failure.exitCode()).isEqualTo(130);
  }
}
