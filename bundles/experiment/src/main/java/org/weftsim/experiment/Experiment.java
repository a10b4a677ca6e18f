package org.weftsim.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.weftsim.run.Outcome;
import org.weftsim.run.ResultRows;
import org.weftsim.run.TableFeed;
import org.weftsim.run.TableSink;

/** Makes those runs of a design that its folder's journal lacks, and writes up all of them. */
public final class Experiment implements AutoCloseable {
  private static final long REFRESH_MILLIS = 250;
  private static final long GRACE_MILLIS = 2000;

  private record Done(String key, Job job, Sample sample) {}

  private final Subject subject;
  private final Questions questions;
  private final Folder folder;
  private final Journal journal;
  private final Map<String, Sample> samples = new HashMap<>();
  private final SharedFiles sharedFiles = new SharedFiles();
  private final Set<Map<String, String>> warmSetups = new HashSet<>();

  /** It has more replications after each stage on the way to a precision. */
  private Design design;

  /** By replication first, so that a value which the model refuses shows early. */
  private Map<String, Job> jobs;

  private int done;
  private int made;

  /**
   * Takes a folder, and reads what has been done there.
   *
   * @param fresh whether to forget that instead
   */
  public Experiment(Design design, Questions questions, Subject subject, Path out, boolean fresh)
      throws IOException {
    this.design = design;
    this.questions = questions;
    this.subject = subject;
    jobs = jobsOf(design);
    Set<String> wanted =
        questions
            .precision()
            .map(goal -> jobsOf(design.with(goal.mostReplications())))
            .orElse(jobs)
            .keySet();
    folder = new Folder(out);
    journal = folder.journal();
    try {
      samples.putAll(journal.open(wanted, fresh));
      if (fresh) {
        folder.forgetRows();
      }
    } catch (IOException | RuntimeException e) {
      journal.close();
      throw e;
    }
    if (questions.keepsRows()) {
      samples.keySet().removeIf(key -> !Files.exists(folder.rowsOf(key)));
    }
    done = countDone();
  }

  /** Returns the CSV files that an experiment may write in its folder. */
  public static List<Path> tablesIn(Path out) {
    return Stream.of(
            Folder.RUNS, Folder.SUMMARY, Folder.SERIES, Folder.DIFFERENCES, Folder.WARM_UPS)
        .map(out::resolve)
        .toList();
  }

  /** Returns the number of runs in the design. */
  public int runs() {
    return jobs.size();
  }

  /** Returns how many of them are in the journal. */
  public int done() {
    return done;
  }

  /** Returns how many of those it has made itself. */
  public int made() {
    return made;
  }

  /** Makes the missing runs. The first that fails ends the others, and its failure is thrown. */
  public void complete() throws IOException, InterruptedException {
    completeStage();
    while (questions.precision().isPresent()) {
      int next = questions.precision().get().next(findings());
      if (next == design.replications()) {
        return;
      }
      design = design.with(next);
      jobs = jobsOf(design);
      done = countDone();
      completeStage();
    }
  }

  private void completeStage() throws IOException, InterruptedException {
    Agreement agreement = new Agreement();
    jobs.forEach(
        (key, job) -> {
          Sample kept = samples.get(key);
          if (kept != null) {
            agreement.check(job, kept);
          }
        });
    int missing = runs() - done();
    if (missing == 0) {
      return;
    }
    ExecutorService threads =
        Executors.newFixedThreadPool(
            subject.prepare(missing),
            Thread.ofPlatform().name("weft-experiment-", 0).daemon().factory());
    CompletionService<Done> finished = new ExecutorCompletionService<>(threads);
    try {
      if (subject.isTimed()) {
        resultOf(threads.submit(this::warmUp));
      }
      for (Map.Entry<String, Job> job : jobs.entrySet()) {
        if (!samples.containsKey(job.getKey())) {
          var _ =
              finished.submit(
                  () -> new Done(job.getKey(), job.getValue(), run(job.getKey(), job.getValue())));
        }
      }
      while (done() < runs()) {
        Future<Done> next = finished.poll(REFRESH_MILLIS, TimeUnit.MILLISECONDS);
        if (next != null) {
          Done result = resultOf(next);
          agreement.check(result.job(), result.sample());
          journal.add(result.key(), result.sample());
          samples.put(result.key(), result.sample());
          done++;
          made++;
          sharedFiles.warning().ifPresent(subject::warn);
        }
        subject.progress(done(), runs());
      }
    } finally {
      threads.shutdownNow();
      threads.awaitTermination(GRACE_MILLIS, TimeUnit.MILLISECONDS);
    }
  }

  /** Writes the tables and plots of a complete experiment, and returns its main tables as lines. */
  public List<String> writeUp() throws IOException {
    Findings findings = findings();
    List<String> notes = new ArrayList<>();
    subject.origin().ifPresent(notes::add);
    findings.earlyEnds().ifPresent(notes::add);
    questions.precision().ifPresent(goal -> notes.add(goal.verdict(findings)));
    folder.forgetOptionalFiles();
    new Tables(findings).write(folder, subject::warn);
    new Page(findings).write(folder, notes);
    notes.forEach(subject::note);
    return Overview.lines(findings, questions.baseline().isPresent());
  }

  /**
   * Gives a sink the tables of all runs of a complete experiment that {@link Questions#keepsRows}.
   */
  public void joinTables(TableSink sink) throws IOException {
    for (Map<String, String> point : design.points()) {
      for (int replication = 1; replication <= design.replications(); replication++) {
        Job job = design.job(point, replication);
        RowFile.replay(folder.rowsOf(keyOf(job)), new JoinedRows(job, sink));
      }
    }
  }

  @Override
  public void close() throws IOException {
    journal.close();
  }

  private Map<String, Job> jobsOf(Design stage) {
    Map<String, Job> byKey = new LinkedHashMap<>();
    List<Map<String, String>> points = stage.points();
    for (int replication = 1; replication <= stage.replications(); replication++) {
      for (Map<String, String> point : points) {
        Job job = stage.job(point, replication);
        byKey.put(keyOf(job), job);
      }
    }
    return byKey;
  }

  private int countDone() {
    return (int) jobs.keySet().stream().filter(samples::containsKey).count();
  }

  /** Returns what the runs of the latest stage give, once it is complete. */
  Findings findings() {
    List<Findings.Point> points = new ArrayList<>();
    for (Map<String, String> point : design.points()) {
      List<Sample> replications = new ArrayList<>();
      for (int replication = 1; replication <= design.replications(); replication++) {
        replications.add(
            Objects.requireNonNull(samples.get(keyOf(design.job(point, replication)))));
      }
      points.add(new Findings.Point(point, replications));
    }
    return new Findings(subject.name(), design, points, questions);
  }

  /** Lets the JIT see every setup before any is timed, and returns their number. */
  private int warmUp() {

    jobs.forEach(
        (key, job) -> {
          if (!samples.containsKey(key) && warmSetups.add(job.setup())) {
            subject.progress(done(), runs());
            subject.run(job, OutputStream.nullOutputStream(), List.of(job.name()));
          }
        });
    return warmSetups.size();
  }

  private Sample run(String key, Job job) throws IOException {
    OutputStream output = folder.outputOf(job);
    try (RowFile rows = questions.keepsRows() ? new RowFile(folder.rowsOf(key)) : null) {
      List<Object> attachments = new ArrayList<>(List.of(job.name(), sharedFiles.watch(job)));
      if (rows != null) {
        attachments.add(new TableFeed(rows));
      }
      Outcome outcome = subject.run(job, output, attachments);
      if (rows != null) {
        ResultRows.addTo(rows, outcome.results());
        rows.keep();
      }
      return Sample.of(outcome).with(subject.costs(outcome));
    } finally {
      // If output was lost, that is why the run has failed, so this failure replaces the run's.
      output.close();
    }
  }

  private static <T> T resultOf(Future<T> future) throws IOException, InterruptedException {
    try {
      return future.get();
    } catch (ExecutionException e) {
      switch (e.getCause()) {
        case IOException unwritable -> throw unwritable;
        case UncheckedIOException unwritable -> throw unwritable.getCause();
        case RuntimeException failure -> throw failure;
        case Error error -> throw error;
        case null, default -> throw new IllegalStateException(e);
      }
    }
  }

  /** The same run has the same key whichever experiment asks for it. */
  private String keyOf(Job job) {
    StringBuilder text =
        new StringBuilder(subject.fingerprint(job)).append('\0').append(job.seed());
    Map<String, String> all = new TreeMap<>(job.parameters());
    all.putAll(job.setup());
    all.forEach((name, value) -> text.append('\0').append(name).append('=').append(value));
    return Fingerprint.of(text.toString().getBytes(UTF_8));
  }
}
