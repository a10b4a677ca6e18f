package org.weftsim.harness;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.weftsim.model.Model;
import org.weftsim.run.MathBits;
import org.weftsim.run.Mode;
import org.weftsim.run.Outcome;
import org.weftsim.run.ParameterText;
import org.weftsim.run.Plan;
import org.weftsim.run.Role;
import org.weftsim.run.RunFailure;
import org.weftsim.run.Settings;
import org.weftsim.run.TableFeed;

/**
 * A model with its settings. It never changes, so tests may share one and run it at the same time.
 *
 * <pre>{@code
 * RunResult result = Scenario.of(Shop.class).set("gap", 2).until(1e5).run();
 * assertEquals(2.0, result.number("stay.mean"), 0.1);
 * }</pre>
 *
 * <p>A run is that of {@code weft run --plain}, unless it is given {@link #workers}, a {@link
 * #mode} or a {@link #plugin}. The model is verified, and gives the same digest and results. It
 * works on fresh copies of the model's classes, so no run sees another's static fields, and neither
 * does the caller. Breakpoints in the model work as in any Java code.
 */
public final class Scenario {
  private final ModelCode code;
  private final Map<String, String> parameters;
  private final OptionalDouble until;
  private final long seed;
  private final boolean echo;
  private final Setup setup;

  private Scenario(
      ModelCode code,
      Map<String, String> parameters,
      OptionalDouble until,
      long seed,
      boolean echo,
      Setup setup) {
    this.code = code;
    this.parameters = parameters;
    this.until = until;
    this.seed = seed;
    this.echo = echo;
    this.setup = setup;
  }

  /** Returns a model with its own parameters and end time, and the seed 1. */
  public static Scenario of(Class<? extends Model> model) {
    return new Scenario(
        new ModelCode(model), Map.of(), OptionalDouble.empty(), 1, false, new Setup());
  }

  /** Returns this scenario with a {@code @Param} set, as by {@code --set}. */
  public Scenario set(String name, Object value) {
    Objects.requireNonNull(name, "the parameter's name is null");
    Objects.requireNonNull(value, "the parameter's value is null");
    Map<String, String> more = new LinkedHashMap<>(parameters);
    more.remove(name);
    more.put(name, ParameterText.of(value));
    return new Scenario(code, more, until, seed, echo, setup);
  }

  /** Returns this scenario with an end time, as by {@code --until}. */
  public Scenario until(double time) {
    if (!(time >= 0)) {
      throw new IllegalArgumentException("an end time is zero or more, not " + time);
    }
    return new Scenario(code, parameters, OptionalDouble.of(time), seed, echo, setup);
  }

  /** Returns this scenario with a seed, as by {@code --seed}. */
  public Scenario seed(long value) {
    return new Scenario(code, parameters, until, value, echo, setup);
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
    return new Scenario(code, parameters, until, seed, true, setup);
  }

  /**
   * Returns this scenario on the parallel engine, as by {@code --workers}. That engine needs the
   * JVM flags {@code --add-exports=java.base/jdk.internal.misc=ALL-UNNAMED} and {@code
   * --add-exports=java.base/jdk.internal.vm=ALL-UNNAMED}.
   */
  public Scenario workers(int count) {
    if (count < 1 || count > Settings.MAX_WORKERS) {
      throw new IllegalArgumentException(
          "a run has from 1 to " + Settings.MAX_WORKERS + " workers, not " + count);
    }
    return with(copy -> copy.workers = OptionalInt.of(count));
  }

  /**
   * Returns this scenario in a mode, as by {@code --mode}. With {@code auto} it runs as the command
   * does by default.
   */
  public Scenario mode(String name) {
    return with(copy -> copy.mode = Optional.of(Mode.named(name)));
  }

  /**
   * Returns this scenario with a role's plugin chosen, as {@code plugin("gvt", "barrier")} does.
   */
  public Scenario plugin(String role, String name) {
    Objects.requireNonNull(name, "the plugin's name is null");
    return with(copy -> copy.plugins.put(Role.named(role).word(), name));
  }

  /** Returns this scenario with a setting of a bundled plugin, as by {@code --tune}. */
  public Scenario tune(String name, Object value) {
    Objects.requireNonNull(name, "the setting's name is null");
    return with(copy -> copy.tuning.put(name, value.toString()));
  }

  /**
   * Returns this scenario with one more plugin to choose from, as by {@code --deploy}. All of its
   * runs share that object.
   *
   * @param plugin of a class that implements a role's interface and carries {@code @Plugin}
   */
  public Scenario deploy(Object plugin) {
    PluginClass.describe(plugin, Map.of());
    return with(copy -> copy.deployed.add(plugin));
  }

  /**
   * Returns this scenario with a plugin swapped in at a time, or for the role {@code mode} a mode.
   */
  public Scenario swap(double time, String role, String name) {
    if (!(time >= 0)) {
      throw new IllegalArgumentException("a swap's time is zero or more, not " + time);
    }
    return with(
        copy ->
            copy.swaps.add(
                Mode.isRole(role)
                    ? new Plan.Swap(time, Mode.ROLE, Mode.named(name).word())
                    : new Plan.Swap(time, Role.named(role).word(), name)));
  }

  /**
   * Returns this scenario in a seeded hostile order that verifies each replay, as by {@code
   * --check}.
   */
  public Scenario check(long order) {
    return with(copy -> copy.check = OptionalLong.of(order));
  }

  /** Returns this scenario with a limit on the parallel engine's memory, as by {@code --memory}. */
  public Scenario memory(long bytes) {
    if (bytes < Settings.MIN_MEMORY_BYTES || bytes > Settings.MAX_MEMORY_BYTES) {
      throw new IllegalArgumentException(
          "the memory is from %d to %d bytes, not %d"
              .formatted(Settings.MIN_MEMORY_BYTES, Settings.MAX_MEMORY_BYTES, bytes));
    }
    return with(copy -> copy.memoryBytes = OptionalLong.of(bytes));
  }

  private Scenario with(Consumer<Setup> change) {
    Setup copy = setup.copy();
    try {
      change.accept(copy);
    } catch (RunFailure unknown) {
      throw new IllegalArgumentException(unknown.getMessage(), unknown);
    }
    return new Scenario(code, parameters, until, seed, echo, copy);
  }

  /**
   * Runs the model to its end. Interrupting the caller, as a test's timeout does, ends the run.
   *
   * @throws RunException if the model is refused, fails or is interrupted
   */
  public RunResult run() {
    Capture out = new Capture(echo ? System.out : null);
    Capture err = new Capture(echo ? System.err : null);
    KeptTables tables = new KeptTables();
    Settings settings =
        new Settings(
                parameters,
                until,
                seed,
                setup.workers,
                setup.check,
                setup.memory(),
                setup.plugins,
                out,
                err,
                setup.plan())
            .attach(new TableFeed(tables));
    try {
      Outcome outcome = setup.engine().start(code.verify(), settings).await();
      return new RunResult(outcome, out.text(), err.text(), tables);
    } catch (RunFailure failure) {
      throw new RunException(failure, out.text(), err.text());
    }
  }
}
