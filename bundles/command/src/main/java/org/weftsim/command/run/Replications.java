package org.weftsim.command.run;

import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.weftsim.experiment.Fingerprint;
import org.weftsim.experiment.Job;
import org.weftsim.experiment.Subject;
import org.weftsim.run.Outcome;
import org.weftsim.run.Plan;
import org.weftsim.run.RunFailure;
import org.weftsim.run.Settings;
import org.weftsim.run.TableFeed;

/**
 * Makes an experiment's runs. Independent runs fill the cores with no speculation at all, so the
 * parallel engine is used only when asked for, or when each run can have several cores. The runs of
 * a comparison are timed, and so take turns.
 */
final class Replications implements Subject {
  private final String word;
  private final @Nullable WarmStart warm;
  private final ReusableModel model;
  private final NamedFiles files;
  private final RunOptions options;
  private final Comparison comparison;
  private final Settings shared;
  private final int askedJobs;
  private final Screen screen;
  private final String fingerprint;

  private final UnkeptTables unkept = new UnkeptTables(false);
  private boolean plain = true;
  private long memoryBytes;

  /**
   * Takes the model as it was typed or else the save to start from, the model as compiled, and the
   * runs at once or 0 for the default.
   */
  Replications(
      String word,
      @Nullable WarmStart warm,
      ReusableModel model,
      NamedFiles files,
      RunOptions options,
      Comparison comparison,
      Settings shared,
      int jobs,
      Screen screen) {
    this.word = word;
    this.warm = warm;
    this.model = model;
    this.files = files;
    this.options = options;
    this.comparison = comparison;
    this.shared = shared;
    this.askedJobs = jobs;
    this.screen = screen;
    this.fingerprint =
        (warm == null ? Fingerprint.of(model.jar().bytes()) : "from " + warm.fingerprint())
            + " "
            + shared.until().orElse(Double.NaN)
            + " "
            + model.release()
            + Portability.suffix()
            + (comparison.isWanted() ? " timed " + comparison.fingerprint() : "");
  }

  @Override
  public String name() {
    return model.jar().name();
  }

  @Override
  public String fingerprint(Job job) {
    return fingerprint
        + files.fingerprint(
            warm == null
                ? job.parameters()
                : warm.parameters(job.parameters(), files.parameterNames()));
  }

  @Override
  public Optional<String> origin() {
    return Optional.ofNullable(warm).map(WarmStart::describe);
  }

  @Override
  public boolean isTimed() {
    return comparison.isWanted();
  }

  @Override
  public Map<String, Number> costs(Outcome outcome) {
    return isTimed() ? Comparison.costs(outcome) : Map.of();
  }

  @Override
  public int prepare(int runs) {
    if (isTimed() || options.site instanceof RankCrew) {
      plain = false;
      memoryBytes = shared.memoryBytes();
      return 1;
    }
    int cores = Runtime.getRuntime().availableProcessors();
    int jobs = askedJobs > 0 ? askedJobs : Math.max(1, cores / shared.workers().orElse(1));
    jobs = Math.min(jobs, runs);
    boolean coresToSpare = askedJobs == 0 && 2 * runs <= cores && !options.plain;
    plain = shared.workers().isEmpty() && !coresToSpare;
    memoryBytes =
        options.memory != null
            ? shared.memoryBytes()
            : Math.max(Settings.MIN_MEMORY_BYTES, shared.memoryBytes() / jobs);
    return jobs;
  }

  @Override
  public Outcome run(Job job, OutputStream output, List<Object> attachments) {
    Settings settings =
        new Settings(
            job.parameters(),
            shared.until(),
            job.seed(),
            shared.workers(),
            OptionalLong.empty(),
            memoryBytes,
            Map.of(),
            output,
            output,
            Plan.NONE,
            attachments);
    Settings all =
        settings.attachment(TableFeed.class).isPresent()
            ? settings
            : settings.attach(new TableFeed(unkept));
    try {
      return warm == null ? run(job, all) : warm.branch(all, branch -> run(job, branch));
    } catch (RunFailure failure) {
      String repeat =
          failure.kind() == RunFailure.Kind.MODEL
                  || (isTimed() && failure.kind() == RunFailure.Kind.RESOURCE)
              ? "\nTo repeat that run: " + command(job)
              : "";
      String fewer =
          failure.kind() == RunFailure.Kind.RESOURCE
                  && !isTimed()
                  && !(options.site instanceof RankCrew)
              ? "\n"
                  + "Fewer --jobs leave each run more memory, and --workers 1 keeps state off the"
                  + " heap."
              : "";
      throw new RunFailure(
          failure.kind(), job.label() + ": " + failure.getMessage() + repeat + fewer, failure);
    }
  }

  /** Returns how to get the tables, if the runs had any that went nowhere. */
  Optional<String> tablesHint() {
    return unkept.hint();
  }

  private Outcome run(Job job, Settings settings) {
    if (isTimed()) {
      return comparison.run(model, job, settings);
    }
    return plain ? model.runPlain(settings) : model.run(settings, false);
  }

  @Override
  public void progress(int done, int all) {
    screen.status(String.format(Locale.ROOT, "%,d of %,d runs", done, all));
  }

  @Override
  public void note(String text) {
    screen.tell("weft: note: " + text);
  }

  @Override
  public void warn(String text) {
    screen.tell("weft: warning: " + text);
  }

  private String command(Job job) {
    List<String> words =
        new ArrayList<>(
            warm == null
                ? List.of("weft", "run", word)
                : List.of("weft", "resume", warm.file().toString()));
    words.addAll(List.of("--seed", "" + job.seed()));
    job.parameters().forEach((name, value) -> words.addAll(List.of("--set", name + "=" + value)));
    options.model.lib.forEach(jar -> words.addAll(List.of("--lib", jar.toString())));
    if (options.until != null) {
      words.addAll(List.of("--until", options.until));
    }
    if (isTimed()) {
      words.addAll(comparison.flags(job.setup()));
    }
    return words.stream().map(Replications::quoted).collect(Collectors.joining(" "))
        + Portability.suffix();
  }

  private static String quoted(String word) {
    return word.matches("[\\w./=+,:-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
