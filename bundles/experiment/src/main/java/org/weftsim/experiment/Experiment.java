package org.weftsim.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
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
import org.weftsim.run.Outcome;

/** Makes those runs of a design that its folder's journal lacks, and writes up all of them. */
public final class Experiment implements AutoCloseable {
  private static final long REFRESH_MILLIS = 250;
  private static final long GRACE_MILLIS = 2000;

  private record Done(String key, Job job, Sample sample) {}

  private final Design design;
  private final Subject subject;
  private final Folder folder;
  private final Journal journal;

  /** By replication first, so that a value which the model refuses shows early. */
  private final Map<String, Job> jobs = new LinkedHashMap<>();

  private final Map<String, Sample> samples = new HashMap<>();

  /**
   * Takes a folder, and reads what has been done there.
   *
   * @param fresh whether to forget that instead
   */
  public Experiment(Design design, Subject subject, Path out, boolean fresh) throws IOException {
    this.design = design;
    this.subject = subject;
    List<Map<String, String>> points = design.points();
    for (int replication = 1; replication <= design.replications(); replication++) {
      for (Map<String, String> point : points) {
        Job job = design.job(point, replication);
        jobs.put(keyOf(job), job);
      }
    }
    folder = new Folder(out);
    journal = folder.journal();
    try {
      samples.putAll(journal.open(new HashSet<>(jobs.keySet()), fresh));
    } catch (IOException | RuntimeException e) {
      journal.close();
      throw e;
    }
  }

  /** Returns the number of runs in the design. */
  public int runs() {
    return jobs.size();
  }

  /** Returns how many of them are in the journal. */
  public int done() {
    return samples.size();
  }

  /** Makes the missing runs. The first that fails ends the others, and its failure is thrown. */
  public void complete() throws IOException, InterruptedException {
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
              finished.submit(() -> new Done(job.getKey(), job.getValue(), run(job.getValue())));
        }
      }
      while (done() < runs()) {
        Future<Done> next = finished.poll(REFRESH_MILLIS, TimeUnit.MILLISECONDS);
        if (next != null) {
          Done result = resultOf(next);
          agreement.check(result.job(), result.sample());
          journal.add(result.key(), result.sample());
          samples.put(result.key(), result.sample());
        }
        subject.progress(done(), runs());
      }
    } finally {
      threads.shutdownNow();
      threads.awaitTermination(GRACE_MILLIS, TimeUnit.MILLISECONDS);
    }
  }

  /**
   * Writes the tables and plots of a complete experiment, and returns its main table as lines.
   *
   * @param confidence the share of such intervals that hold the true mean
   */
  public List<String> writeUp(double confidence) throws IOException {
    List<Findings.Point> points = new ArrayList<>();
    for (Map<String, String> point : design.points()) {
      List<Sample> replications = new ArrayList<>();
      for (int replication = 1; replication <= design.replications(); replication++) {
        replications.add(
            Objects.requireNonNull(samples.get(keyOf(design.job(point, replication)))));
      }
      points.add(new Findings.Point(point, replications));
    }
    Findings findings = new Findings(subject.name(), design, points, confidence);
    folder.forgetOptionalFiles();
    new Tables(findings).write(folder);
    new Page(findings).write(folder);
    findings.earlyEnds().ifPresent(subject::note);
    return Overview.lines(findings);
  }

  @Override
  public void close() throws IOException {
    journal.close();
  }

  /** Lets the JIT see every setup before any is timed, and returns their number. */
  private int warmUp() {
    Set<Map<String, String>> seen = new HashSet<>();
    jobs.forEach(
        (key, job) -> {
          if (!samples.containsKey(key) && seen.add(job.setup())) {
            subject.progress(done(), runs());
            subject.run(job, OutputStream.nullOutputStream());
          }
        });
    return seen.size();
  }

  private Sample run(Job job) throws IOException {
    OutputStream output = folder.outputOf(job);
    try {
      Outcome outcome = subject.run(job, output);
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
