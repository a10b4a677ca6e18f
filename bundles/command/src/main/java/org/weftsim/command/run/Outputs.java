package org.weftsim.command.run;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.weftsim.command.input.Mistakes;
import org.weftsim.command.input.Quantities;
import org.weftsim.command.input.Ranges;
import org.weftsim.command.source.ModelJar;
import org.weftsim.report.ExplanationReport;
import org.weftsim.report.HtmlReport;
import org.weftsim.report.JsonReport;
import org.weftsim.run.Outcome;
import org.weftsim.run.ResultRows;
import org.weftsim.run.Run;
import org.weftsim.run.RunFailure;
import org.weftsim.run.Settings;
import org.weftsim.run.TableFeed;
import org.weftsim.run.Timeline;
import org.weftsim.run.Trace;
import org.weftsim.save.SaveFile;
import org.weftsim.save.SavedModel;
import org.weftsim.save.Saver;

/** The files that one run writes. The failure of one does not cost the others. */
final class Outputs implements AutoCloseable {
  private final Screen screen;

  /** Whether rank 0 writes the files, and this one only sends it the rows of a trace. */
  private final boolean follows;

  private final boolean traces;
  private final List<OutputFile> files = new ArrayList<>();
  private final @Nullable OutputFile json;
  private final @Nullable OutputFile report;
  private final @Nullable OutputFile traceFile;
  private final @Nullable OutputFile saveFile;
  private final @Nullable Path csvFolder;
  private final List<Path> inputs;
  private final UnkeptTables unkept;
  private final Optional<Duration> period;
  private final IntPredicate tracedLps;
  private final Ranges.Times tracedTimes;
  private Timeline timeline = new Timeline(0);
  private @Nullable Settings settings;
  private Function<ModelJar, @Nullable Explainer> explainers = _ -> null;
  private @Nullable Explainer explainer;
  private @Nullable Trace trace;
  private @Nullable CsvFolder csv;
  private @Nullable SaveSupervisor saving;
  private @Nullable TimelineSampler sampling;

  /** Checks the options and the files. Only the save may replace the one that is resumed. */
  Outputs(RunOptions options, List<Path> inputs, @Nullable Path resumed, Screen screen) {
    KeepOptions keep = options.keep;
    Path save = keep.save == null && keep.saveEvery != null ? resumed : keep.save;
    if (save == null && keep.saveEvery != null) {
      throw Mistakes.usage("--save-every needs a file; add --save FILE");
    }
    if (keep.trace == null && (keep.traceTime != null || !keep.traceLps.isEmpty())) {
      throw Mistakes.usage("--trace-lps and --trace-time need a file; add --trace FILE");
    }
    this.screen = screen;
    follows = options.site.follows();
    traces = keep.trace != null;
    period = Optional.ofNullable(keep.saveEvery).map(t -> Quantities.duration("--save-every", t));
    tracedLps = keep.traceLps.isEmpty() ? _ -> true : Ranges.lps("--trace-lps", keep.traceLps)::get;
    tracedTimes = Ranges.times("--trace-time", keep.traceTime == null ? ":" : keep.traceTime);
    csvFolder = follows ? null : keep.csv;
    unkept = new UnkeptTables(keep.csv != null);
    if (csvFolder != null) {
      // The other files may be meant to lie in it.
      CsvFolder.create(csvFolder);
    }
    saveFile = add("--save", save, inputs);
    List<Path> allInputs = new ArrayList<>(inputs);
    if (resumed != null) {
      allInputs.add(resumed);
    }
    this.inputs = allInputs;
    json = add("--json", options.json, allInputs);
    report = add("--report", keep.report, allInputs);
    traceFile = add("--trace", keep.trace, allInputs);
    // Nobody may ever find an empty save, so that name is not tried out.
    files.stream().filter(file -> !file.equals(saveFile)).forEach(OutputFile::probe);
    if (saveFile != null) {
      SaveSupervisor.check(saveFile);
    }
  }

  /** Lets a report run the model once more, for its advice. */
  void explainWith(Function<ModelJar, @Nullable Explainer> maker) {
    explainers = maker;
  }

  /** Returns the settings with what the files need of the engine. */
  Settings attachTo(Settings chosen, ModelJar jar) {
    chosen
        .attachment(SaveFile.class)
        .ifPresent(save -> timeline = new Timeline(save.savePoint().events()));
    Settings all = report == null ? chosen : chosen.attach(timeline);
    all = all.attach(new TableFeed(csvFolder == null ? unkept : openTables(csvFolder, chosen)));
    if (saveFile != null) {
      SavedModel model = new SavedModel(jar.name(), chosen.parameters(), jar.bytes());
      saving = new SaveSupervisor(saveFile, model, period, screen, this::markSave);
      if (csv != null) {
        saving.saver().markTables(csv::marks);
      }
      all = all.attach(saving.saver());
    }
    if (traceFile != null) {
      trace = new Trace(tracedLps, tracedTimes.from(), tracedTimes.before(), traceFile::open);
      all = all.attach(trace);
    } else if (traces) {
      all =
          all.attach(
              new Trace(
                  tracedLps,
                  tracedTimes.from(),
                  tracedTimes.before(),
                  OutputStream::nullOutputStream));
    }
    explainer = report == null ? null : explainers.apply(jar);
    settings = all;
    return all;
  }

  private CsvFolder openTables(Path folder, Settings chosen) {
    CsvFolder tables = new CsvFolder(folder, screen::tell);
    csv = tables;
    inputs.forEach(tables::avoid);
    files.forEach(file -> tables.avoid(file.path()));
    chosen.attachment(SaveFile.class).ifPresent(tables::resume);
    return tables;
  }

  /** Begins to follow a run that has started. */
  void follow(Run run) {
    sampling = report == null ? null : new TimelineSampler(run, timeline);
  }

  /** Saves a run that the user has interrupted, if it is to be saved. */
  void interrupt(Future<?> end) {
    if (saving != null) {
      saving.stop(end);
    }
  }

  /** Writes the files of a run that has ended, and fails if any could not be written. */
  void write(String model, Outcome outcome, boolean plain) {
    List<Runnable> writes = new ArrayList<>();
    if (saving != null) {
      writes.add(saving::conclude);
    }
    if (trace != null) {
      // A trace with no rows still has its header.
      trace.write(new byte[0]);
      writes.add(this::endTrace);
    }
    unkept.hint().ifPresent(screen::tell);
    if (csv != null) {
      csv.tellOfMissingRows();
      ResultRows.addTo(csv, outcome.results());
      writes.add(csv::conclude);
    }
    OutputFile jsonFile = json;
    if (jsonFile != null) {
      writes.add(() -> jsonFile.write(out -> JsonReport.write(model, outcome, out)));
    }
    OutputFile page = report;
    if (page != null && sampling != null && settings != null) {
      sampling.close();
      Settings used = settings;
      writes.add(
          () -> {
            Optional<ExplanationReport> why =
                explainer == null ? Optional.empty() : explainer.briefly(used, outcome);
            page.write(new HtmlReport(model, used, plain, outcome, timeline, why)::write);
          });
    }
    List<String> failures = new ArrayList<>();
    for (Runnable write : writes) {
      try {
        write.run();
      } catch (RunFailure failure) {
        failures.add(failure.getMessage());
      }
    }
    if (!failures.isEmpty()) {
      throw new RunFailure(RunFailure.Kind.RESOURCE, String.join("\nweft: ", failures));
    }
  }

  /** A run that has failed keeps its trace, which ends with the event that failed. */
  @Override
  public void close() {
    try {
      endTrace();
    } catch (RunFailure failure) {
      screen.tell("weft: " + failure.getMessage());
    }
    if (csv != null) {
      csv.close();
    }
    if (sampling != null) {
      sampling.close();
    }
    if (saving != null) {
      saving.close();
    }
  }

  private void endTrace() {
    Optional<IOException> failure = trace == null ? Optional.empty() : trace.end();
    trace = null;
    if (traceFile != null && failure.isPresent()) {
      throw traceFile.loss(failure.get());
    }
  }

  private void markSave(Saver.Attempt attempt) {
    timeline.mark(attempt.savePoint().time(), attempt.failure().isEmpty() ? "save" : "failed save");
  }

  private @Nullable OutputFile add(String option, @Nullable Path path, List<Path> inputs) {
    if (path == null || follows) {
      return null;
    }
    OutputFile file = new OutputFile(option, path, inputs);
    files.forEach(file::checkApartFrom);
    files.add(file);
    return file;
  }
}
