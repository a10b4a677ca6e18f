package org.weftsim.itests.soak;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.Optional;
import java.util.function.BiFunction;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Trial;
import org.weftsim.plain.PlainEngine;
import org.weftsim.run.Outcome;
import org.weftsim.run.ProgramSource;
import org.weftsim.run.Run;
import org.weftsim.run.RunFailure;

/**
 * A model that is woven once for many seeds, with an end time and the sequential engine's result.
 */
final class Specimen {
  private static final double LATEST_END = 1 << 24;
  private static final long WINDOW_EVENTS = 1_000_000;

  private final long number;
  private final boolean forWindows;
  private final Recipe recipe;
  private final ProgramSource programs;
  private final double end;
  private final Result expected;

  /** Makes the specimen with a number. Threads need longer runs than a hostile order to race. */
  Specimen(long number, boolean threads) {
    Dice dice = new Dice(~number);
    this.number = number;
    forWindows = threads && Recipe.isRelay(number);
    recipe = forWindows ? Recipe.busyRelay(dice) : Recipe.numbered(number, dice);
    programs = recipe.model().programs();
    long events = threads ? dice.among(2000, 10_000, 50_000) : dice.among(400, 800, 2000);
    double until = 4;
    Result result = runPlain(until);
    while (until < LATEST_END && endsTooSoon(result, forWindows ? WINDOW_EVENTS : events)) {
      until *= 2;
      result = runPlain(until);
    }
    if (result.failed().isPresent() && result.failure().kind() != RunFailure.Kind.MODEL) {
      throw result.failure();
    }
    end = until;
    expected = result;
  }

  /** Starts a run on two streams, and waits for it. */
  static Result observe(BiFunction<ByteArrayOutputStream, ByteArrayOutputStream, Run> starter) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Optional<Outcome> outcome = Optional.empty();
    Optional<RunFailure> failure = Optional.empty();
    try {
      outcome = Optional.of(starter.apply(out, err).await());
    } catch (RunFailure e) {
      failure = Optional.of(e);
    }
    return new Result(outcome, failure, out.toString(UTF_8), err.toString(UTF_8));
  }

  long number() {
    return number;
  }

  /**
   * Returns whether it is long enough for threads to run windows, and too long to run otherwise.
   */
  boolean isForWindows() {
    return forWindows;
  }

  double end() {
    return end;
  }

  Result expected() {
    return expected;
  }

  /** Returns the part of a memory limit that this model needs beyond a small one. */
  long extraBytes(int ranks) {
    return recipe.extraBytes(expected.ended().map(Outcome::events).orElse(0L), ranks);
  }

  ProgramSource programs() {
    return programs;
  }

  Trial trial(double until) {
    Trial trial = recipe.model().trial().seed(number).until(until);
    recipe.parameters().forEach(trial::set);
    return trial;
  }

  @Override
  public String toString() {
    return "%s %s until %s".formatted(recipe.name(), recipe.parameters(), end);
  }

  private Result runPlain(double until) {
    return observe(
        (out, err) -> new PlainEngine().start(programs, trial(until).settings(out, err)));
  }

  private static boolean endsTooSoon(Result result, long events) {
    return result
        .ended()
        .filter(outcome -> outcome.reason() == Outcome.Reason.UNTIL && outcome.events() < events)
        .isPresent();
  }
}
