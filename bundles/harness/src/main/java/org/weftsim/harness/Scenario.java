package org.weftsim.harness;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.weftsim.model.Model;
import org.weftsim.plain.PlainEngine;
import org.weftsim.run.MathBits;
import org.weftsim.run.Outcome;
import org.weftsim.run.ParameterText;
import org.weftsim.run.RunFailure;
import org.weftsim.run.Settings;

/**
 * A model with its settings. It never changes, so tests may share one and run it at the same time.
 *
 * <pre>{@code
 * RunResult result = Scenario.of(Shop.class).set("gap", 2).until(1e5).run();
 * assertEquals(2.0, result.number("stay.mean"), 0.1);
 * }</pre>
 *
 * <p>A run is that of {@code weft run --plain}: the model is verified, and gives the same digest
 * and results. It works on fresh copies of the model's classes, so no run sees another's static
 * fields, and neither does the caller. Breakpoints in the model work as in any Java code.
 */
public final class Scenario {
  private final ModelCode code;
  private final Map<String, String> parameters;
  private final OptionalDouble until;
  private final long seed;
  private final boolean echo;

  private Scenario(
      ModelCode code,
      Map<String, String> parameters,
      OptionalDouble until,
      long seed,
      boolean echo) {
    this.code = code;
    this.parameters = parameters;
    this.until = until;
    this.seed = seed;
    this.echo = echo;
  }

  /** Returns a model with its own parameters and end time, and the seed 1. */
  public static Scenario of(Class<? extends Model> model) {
    return new Scenario(new ModelCode(model), Map.of(), OptionalDouble.empty(), 1, false);
  }

  /** Returns this scenario with a {@code @Param} set, as by {@code --set}. */
  public Scenario set(String name, Object value) {
    Objects.requireNonNull(name, "the parameter's name is null");
    Objects.requireNonNull(value, "the parameter's value is null");
    Map<String, String> more = new LinkedHashMap<>(parameters);
    more.remove(name);
    more.put(name, ParameterText.of(value));
    return new Scenario(code, more, until, seed, echo);
  }

  /** Returns this scenario with an end time, as by {@code --until}. */
  public Scenario until(double time) {
    if (!(time >= 0)) {
      throw new IllegalArgumentException("an end time is zero or more, not " + time);
    }
    return new Scenario(code, parameters, OptionalDouble.of(time), seed, echo);
  }

  /** Returns this scenario with a seed, as by {@code --seed}. */
  public Scenario seed(long value) {
    return new Scenario(code, parameters, until, value, echo);
  }

  /**
   * Returns this scenario, whose results are those of {@code --portable}. Only flags can make a JVM
   * compute in that way, and then all its runs do; this call makes sure that it has them.
   *
   * @throws IllegalStateException if it lacks them; the message has the flags
   */
  public Scenario portable() {
    if (!MathBits.arePortable()) {
      throw new IllegalStateException(
          "this JVM's Math is not portable; start it with these flags, which Maven takes in"
              + " Surefire's argLine: "
              + MathBits.FLAGS);
    }
    return this;
  }

  /** Returns this scenario with the model's output also going to the caller's console. */
  public Scenario echo() {
    return new Scenario(code, parameters, until, seed, true);
  }

  /**
   * Runs the model to its end. Interrupting the caller, as a test's timeout does, ends the run.
   *
   * @throws RunException if the model is refused, fails or is interrupted
   */
  public RunResult run() {
    Capture out = new Capture(echo ? System.out : null);
    Capture err = new Capture(echo ? System.err : null);
    Settings settings =
        new Settings(
            parameters,
            until,
            seed,
            OptionalInt.empty(),
            OptionalLong.empty(),
            Settings.MAX_MEMORY_BYTES,
            Map.of(),
            out,
            err);
    try {
      Outcome outcome = new PlainEngine().start(code.load(), settings).await();
      return new RunResult(outcome, out.text(), err.text());
    } catch (RunFailure failure) {
      throw new RunException(failure, out.text(), err.text());
    }
  }
}
