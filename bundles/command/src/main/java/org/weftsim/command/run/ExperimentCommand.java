package org.weftsim.command.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.weftsim.command.input.Mistakes;
import org.weftsim.command.input.Quantities;
import org.weftsim.experiment.Design;
import org.weftsim.experiment.Experiment;
import org.weftsim.experiment.Questions;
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
    customSynopsis = {
      "weft experiment MODEL [options]",
      "       weft experiment --from FILE [options]"
    },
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
      names = "--from",
      paramLabel = "FILE",
      description = "In place of MODEL, a saved run that every run branches from.")
  @Nullable Path from;

  @Option(
      names = "--sweep",
      paramLabel = "NAME=VALUES",
      description =
          "Vary a parameter, as in servers=1,2,4 or load=0.5..0.9:0.1; or a role, a plugin's"
              + " setting, mode or workers, as in checkpoint=full,incremental; repeatable.")
  List<String> sweep = new ArrayList<>();

  @Mixin QuestionOptions questions = new QuestionOptions();

  @Option(
      names = "--out",
      paramLabel = "FOLDER",
      description = "Where the journal, tables and plots go (default: MODEL-experiment).")
  @Nullable Path out;

  @Option(
      names = CsvFolder.OPTION,
      paramLabel = "FOLDER",
      description = "Write the tables, series and histograms of all runs as CSV, joined.")
  @Nullable Path csv;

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
    checkSubject();
    RunOptions options = runOptions();
    return new Job(context, home, options, screen)
        .lead(
            words,
            runner,
            false,
            () -> {
              run(options);
              return 0;
            });
  }

  private void run(RunOptions options) {
    Settings settings = options.settings(screen, false);
    int count = questions.firstReplications();
    int atOnce = jobs == null ? 0 : (int) Quantities.whole("--jobs", jobs, 1, MOST_JOBS);
    if (atOnce > 1 && options.site instanceof RankCrew) {
      throw Mistakes.usage(
          "the ranks make each run together, so runs take turns; leave out --jobs");
    }
    WarmStart warm = from == null ? null : new WarmStart(from, settings.until(), screen);
    ReusableModel compiled =
        warm == null
            ? runner.compile(Objects.requireNonNull(model), options, screen)
            : runner.reuse(warm.jar(), options);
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
      Design design = new Design(fixed, sweeps, comparison.swept(), count, settings.seed());
      carryOut(
          design,
          questions.about(design, csv != null),
          new Replications(
              String.valueOf(model),
              warm,
              compiled,
              new NamedFiles(parameters),
              options,
              comparison,
              settings,
              atOnce,
              screen),
          out == null ? Path.of(compiled.jar().name() + "-experiment") : out);
    }
  }

  private void checkSubject() {
    if (model == null && from == null) {
      throw Mistakes.usage(
          "experiment needs a model, as in 'weft experiment MyModel.java', or --from and a saved"
              + " run");
    } else if (from != null && (model != null || !inputs.lib.isEmpty())) {
      throw Mistakes.usage(
          "the save of --from brings the model and its libraries; leave out "
              + (model != null ? model : "--lib"));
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

  private void carryOut(Design design, Questions asked, Replications subject, Path folder) {
    long began = System.nanoTime();
    boolean begun = false;
    try (Experiment experiment = new Experiment(design, asked, subject, folder, fresh);
        CsvFolder tables = csv == null ? null : new CsvFolder(csv, screen::tell)) {
      begun = true;
      complete(experiment, folder);
      int kept = experiment.runs() - experiment.made();
      experiment.writeUp().forEach(screen::print);
      subject.tablesHint().ifPresent(screen::tell);
      if (tables != null) {
        Experiment.tablesIn(folder).forEach(tables::avoid);
        experiment.joinTables(tables);
        tables.conclude();
      }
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
