package org.weftsim.itests.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Function;
import org.weftsim.plain.PlainEngine;
import org.weftsim.run.Engine;
import org.weftsim.run.Mode;
import org.weftsim.run.Outcome;
import org.weftsim.run.Plan;
import org.weftsim.run.Run;
import org.weftsim.run.RunFailure;
import org.weftsim.run.Settings;
import org.weftsim.run.StateLocation;

/** The settings for runs of one model. Each setter changes this trial and returns it. */
public final class Trial {
  private final CompiledModel model;
  private final Map<String, String> parameters = new LinkedHashMap<>();
  private final Map<String, String> plugins = new HashMap<>();
  private OptionalDouble until = OptionalDouble.empty();
  private Plan plan = Plan.NONE;
  private long seed = 1;
  private OptionalInt workers = OptionalInt.empty();
  private OptionalLong check = OptionalLong.empty();
  private long memoryBytes = 256L << 20;

  Trial(CompiledModel model) {
    this.model = model;
  }

  public CompiledModel model() {
    return model;
  }

  public Trial set(String name, Object value) {
    parameters.put(name, String.valueOf(value));
    return this;
  }

  public Trial until(double time) {
    until = OptionalDouble.of(time);
    return this;
  }

  public Trial seed(long value) {
    seed = value;
    return this;
  }

  public Trial workers(int count) {
    workers = OptionalInt.of(count);
    return this;
  }

  public Trial check(long hostileSeed) {
    check = OptionalLong.of(hostileSeed);
    return this;
  }

  public Trial memory(long bytes) {
    memoryBytes = bytes;
    return this;
  }

  public Trial plugin(String role, String name) {
    plugins.put(role, name);
    return this;
  }

  public Trial mode(Mode first) {
    plan = plan.in(first);
    return this;
  }

  public Trial swap(double time, String role, String name) {
    List<Plan.Swap> swaps = new ArrayList<>(plan.swaps());
    swaps.add(new Plan.Swap(time, role, name));
    plan = new Plan(plan.mode(), swaps, false, false);
    return this;
  }

  /** Returns the settings, for a test that starts the run itself. */
  public Settings settings(OutputStream out, OutputStream err) {
    return new Settings(
        new LinkedHashMap<>(parameters),
        until,
        seed,
        workers,
        check,
        memoryBytes,
        Map.copyOf(plugins),
        out,
        err,
        plan);
  }

  /** Runs the model on the sequential engine. */
  public Result plain() {
    return run(new PlainEngine(), StateLocation.HEAP);
  }

  /** Loads the model for an engine and runs it. A refusal, too, comes back as the failure. */
  public Result run(Engine engine, StateLocation location) {
    return observe(settings -> engine.start(model.load(location), settings));
  }

  /** The same with a state that the engine may keep in either place, as {@code weft run} does. */
  public Result run(Engine engine) {
    return observe(settings -> engine.start(model.programs(), settings));
  }

  private Result observe(Function<Settings, Run> start) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    try {
      Outcome outcome = start.apply(settings(out, err)).await();
      return new Result(
          Optional.of(outcome), Optional.empty(), out.toString(UTF_8), err.toString(UTF_8));
    } catch (RunFailure failure) {
      return new Result(
          Optional.empty(), Optional.of(failure), out.toString(UTF_8), err.toString(UTF_8));
    }
  }
}
