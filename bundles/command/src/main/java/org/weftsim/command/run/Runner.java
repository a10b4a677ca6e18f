package org.weftsim.command.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.osgi.framework.BundleContext;
import org.osgi.service.cm.ConfigurationAdmin;
import org.weftsim.command.input.Mistakes;
import org.weftsim.command.source.ModelFinder;
import org.weftsim.command.source.ModelJar;
import org.weftsim.engine.Outcome;
import org.weftsim.engine.Program;
import org.weftsim.engine.RunFailure;
import org.weftsim.engine.Settings;
import org.weftsim.weaver.Mode;

/** Carries out runs. Each leaves the framework as it found it, ready for the next. */
public final class Runner {
  private final BundleContext context;
  private final ConfigurationAdmin admin;
  private final ModelFinder models;

  /** Takes the framework that runs take place in, and where their models come from. */
  public Runner(BundleContext context, ConfigurationAdmin admin, ModelFinder models) {
    this.context = context;
    this.admin = admin;
    this.models = models;
  }

  /**
   * Runs a model and reports its outcome. Interrupting the caller ends the run.
   *
   * @throws RunFailure if there is no outcome
   */
  public void run(String model, RunOptions options, Screen screen) {
    Settings settings = options.settings(screen);
    Map<String, String> tuned = options.tuning();
    List<Path> inputs = new ArrayList<>(options.params);
    inputs.add(Path.of(model));
    JsonFile json = options.json == null ? null : new JsonFile(options.json, inputs);
    if (options.plain
        && (options.memory != null || !tuned.isEmpty() || !settings.plugins().isEmpty())) {
      screen.tell(
          "weft: --plain uses no plugins and no native memory, so their options do nothing");
    }
    try (Tuning tuning = new Tuning(context, admin)) {
      tuning.apply(tuned);
      ModelJar jar = models.find(model);
      Outcome outcome;
      try (InstalledModel installed = new InstalledModel(context, jar)) {
        outcome =
            Watch.follow(
                installed.start(options.plain ? Mode.PLAIN : Mode.PARALLEL, settings), screen);
      }
      outcome.results().forEach((name, value) -> screen.print(name + ": " + value));
      screen.tell(summary(outcome, options.plain));
      if (json != null) {
        json.write(jar.name(), outcome);
      }
    } catch (IOException e) {
      throw new RunFailure(
          RunFailure.Kind.RESOURCE, "cannot store the plugins' settings: " + Mistakes.reason(e), e);
    } catch (InterruptedException e) {
      throw new RunFailure(RunFailure.Kind.INTERRUPTED, "interrupted", e);
    }
  }

  /** Returns a model's parameters, without building it. */
  public List<Program.Parameter> parameters(String model) {
    try (InstalledModel installed = new InstalledModel(context, models.find(model))) {
      return installed.parameters();
    }
  }

  private static String summary(Outcome outcome, boolean plain) {
    Outcome.Stats stats = outcome.stats();
    String engine =
        plain
            ? "plain engine"
            : String.format(
                Locale.ROOT, "workers %d, rollbacks %,d", stats.workers(), stats.rollbacks());
    return String.format(
        Locale.ROOT,
        "weft: ended at time %s (%s) after %,d events in %.3f s; digest %s; %s",
        outcome.endTime(),
        outcome.reason().name().toLowerCase(Locale.ROOT),
        outcome.events(),
        outcome.seconds(),
        HexFormat.of().toHexDigits(outcome.digest()),
        engine);
  }
}
