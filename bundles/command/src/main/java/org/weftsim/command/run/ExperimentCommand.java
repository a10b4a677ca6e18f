package org.weftsim.command.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.weftsim.command.input.Mistakes;
import org.weftsim.command.input.Quantities;
import org.weftsim.experiment.Design;
import org.weftsim.experiment.Experiment;
import org.weftsim.experiment.Sweep;
import org.weftsim.run.DiskFailures;
import org.weftsim.run.Program;
import org.weftsim.run.RunFailure;
import org.weftsim.run.Settings;
import org.weftsim.run.Spelling;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code weft experiment}. */
@Command(
    name = "experiment",
    description = "Run replications and parameter sweeps, with confidence intervals and plots.",
    customSynopsis = "weft experiment MODEL [options]",
    mixinStandardHelpOptions = true,
    sortOptions = false)
public final class ExperimentCommand {
  private static final int MOST_JOBS = 4096;

  @Parameters(
      arity = "0..1",
      paramLabel = "MODEL",
      description = "A bundled model's name, a .java file, a folder of sources, or a jar.")
  @Nullable String model;

  @Option(
      names = "--replications",
      paramLabel = "N",
      description = "Runs at each point, each with a seed of its own (default: 10).")
  String replications = "10";

  @Option(
      names = "--sweep",
      paramLabel = "NAME=VALUES",
      description =
          "Vary a parameter, as in servers=1,2,4 or load=0.5..0.9:0.1; or a role, a plugin's"
              + " setting, mode or workers, as in checkpoint=full,incremental; repeatable.")
  List<String> sweep = new ArrayList<>();

  @Option(
      names = "--confidence",
      paramLabel = "LEVEL",
      description = "The level of the intervals (default: 0.95).")
  String confidence = "0.95";

  @Option(
      names = "--out",
      paramLabel = "FOLDER",
      description = "Where the journal, tables and plots go (default: MODEL-experiment).")
  @Nullable Path out;

  @Option(names = "--fresh", description = "Forget the runs that the folder's journal holds.")
  boolean fresh;

  @Option(names = "--jobs", paramLabel = "N", description = "Runs at once (default: one a core).")
  @Nullable String jobs;

  @Mixin ModelOptions inputs = new ModelOptions();

  @Option(
      names = "--until",
      paramLabel = "T",
      description = "The end time of each run (default: the model's own).")
  @Nullable String until;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Decides the seeds of the replications (default: 1).")
  String seed = "1";

  @Option(names = Portability.OPTION, description = Portability.HELP)
  boolean portable;

  @Option(
      names = "--workers",
      paramLabel = "N",
      description = "Use the parallel engine, with this many threads in each run.")
  @Nullable String workers;

  @Option(
      names = "--ranks",
      paramLabel = "N",
      description = "Start N MPI ranks on this machine, which make each run together.")
  @Nullable String ranks;

  @Option(names = "--plain", description = "Use the sequential engine, even if cores stay idle.")
  boolean plain;

  @Option(
      names = "--memory",
      paramLabel = "SIZE",
      description = "The most native memory for each run of the parallel engine.")
  @Nullable String memory;

  @Option(
      names = "--mode",
      paramLabel = "NAME",
      description =
          "The mode of each run. With this or any option below, the runs are timed and take turns.")
  @Nullable String mode;

  @Mixin PluginOptions plugins = new PluginOptions();

  private final Runner runner;
  private final Screen screen;

  /** Takes what compiles the model, and where messages go. */
  public ExperimentCommand(Runner runner, Screen screen) {
    this.runner = runner;
    this.screen = screen;
  }

  /** Carries it out, on ranks if there are to be any, and returns the exit code. */
  public int run(BundleContext context, Path home, String[] words) {
    if (model == null) {
      throw Mistakes.usage("experiment needs a model, as in 'weft experiment MyModel.java'");
    }
    String name = model;
    RunOptions options = runOptions();
    return new Job(context, home, options, screen)
        .lead(
            words,
            runner,
            false,
            () -> {
              run(name, options);
              return 0;
            });
  }

  private void run(String model, RunOptions options) {
    Settings settings = options.settings(screen, false);
    int count = (int) Quantities.whole("--replications", replications, 1, Design.MOST_RUNS);
    int atOnce = jobs == null ? 0 : (int) Quantities.whole("--jobs", jobs, 1, MOST_JOBS);
    if (atOnce > 1 && options.site instanceof RankCrew) {
      throw Mistakes.usage(
          "the ranks make each run together, so runs take turns; leave out --jobs");
    }
    double level = level();
    ReusableModel compiled = runner.compile(model, options, screen);
    List<Program.Parameter> parameters = compiled.parameters();
    List<String> known = parameters.stream().map(Program.Parameter::name).toList();
    try (compiled;
        Comparison comparison = new Comparison(runner, options)) {
      List<Sweep> sweeps = sweeps(known, comparison);
      if (comparison.isWanted()) {
        checkTimed(atOnce);
      }
      Map<String, String> fixed = new LinkedHashMap<>();
      settings
          .parameters()
          .forEach((name, value) -> fixed.put(Spelling.parameter(name, known), value));
      sweeps.forEach(each -> fixed.remove(each.name()));
      carryOut(
          new Design(fixed, sweeps, comparison.swept(), count, settings.seed()),
          new Replications(
              model,
              compiled,
              new NamedFiles(parameters),
              options,
              comparison,
              settings,
              atOnce,
              screen),
          out == null ? Path.of(compiled.jar().name() + "-experiment") : out,
          level);
    }
  }

  private void checkTimed(int atOnce) {
    if (atOnce > 1) {
      throw Mistakes.usage(
          "runs that compare plugins, modes or workers are timed, and so take turns; leave out"
              + " --jobs");
    }
    if (plain) {
      throw Mistakes.usage(
          "--plain uses no plugins, modes or workers; to compare with it, give --sweep"
              + " mode=plain,timewarp");
    }
  }

  private void carryOut(Design design, Replications subject, Path folder, double level) {
    long began = System.nanoTime();
    boolean begun = false;
    try (Experiment experiment = new Experiment(design, subject, folder, fresh)) {
      begun = true;
      int kept = experiment.done();
      complete(experiment, folder);
      experiment.writeUp(level).forEach(screen::print);
      screen.tell(
          String.format(
              Locale.ROOT,
              "weft: %,d %s in %.1f s%s; see %s",
              experiment.runs() - kept,
              experiment.runs() - kept == 1 ? "run" : "runs",
              (System.nanoTime() - began) / 1e9,
              kept == 0 ? "" : ", and " + kept + " from the journal",
              folder.resolve("index.html")));
    } catch (IOException e) {
      throw new RunFailure(
          begun ? RunFailure.Kind.RESOURCE : DiskFailures.kind(e),
          "cannot write to " + folder + ": " + DiskFailures.reason(e),
          e);
    }
  }

  private void complete(Experiment experiment, Path folder) throws IOException {
    try {
      experiment.complete();
    } catch (InterruptedException e) {
      throw new RunFailure(
          RunFailure.Kind.INTERRUPTED,
          "interrupted; %s keeps %s of the %s runs, and the same command%s goes on from there"
              .formatted(
                  folder, experiment.done(), experiment.runs(), fresh ? " without --fresh" : ""),
          e);
    } finally {
      screen.eraseStatus();
    }
  }

  private RunOptions runOptions() {
    RunOptions options = new RunOptions();
    options.model = inputs;
    options.until = until;
    options.seed = seed;
    options.portable = portable;
    options.workers = workers;
    options.ranks = ranks;
    options.plain = plain;
    options.memory = memory;
    options.mode = mode;
    options.plugins = plugins;
    return options;
  }

  private double level() {
    String text = confidence.strip().replaceFirst(" *%$", "");
    double number = text.matches("\\d*\\.?\\d+") ? Double.parseDouble(text) : Double.NaN;
    double level = number > 1 || confidence.contains("%") ? number / 100 : number;
    if (!(level >= 0.5 && level < 1)) {
      throw Mistakes.usage(
          "--confidence takes a level from 0.5 to below 1, as in 0.95 or 95%, not '"
              + confidence
              + "'");
    }
    return level;
  }

  private List<Sweep> sweeps(List<String> known, Comparison comparison) {
    Map<String, Sweep> byName = new LinkedHashMap<>();
    for (String word : sweep) {
      int equals = word.indexOf('=');
      if (equals <= 0) {
        throw Mistakes.usage("--sweep takes NAME=VALUES, as in servers=1,2,4, not '" + word + "'");
      }
      Sweep parsed = comparison.sweep(word.substring(0, equals), word.substring(equals + 1), known);
      String name = parsed.name();
      if (byName.put(name, parsed) != null) {
        throw Mistakes.usage("--sweep names " + name + " twice; give all its values in one list");
      }
    }
    return List.copyOf(byName.values());
  }
}
