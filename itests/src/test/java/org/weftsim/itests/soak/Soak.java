package org.weftsim.itests.soak;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.weftsim.itests.harness.Result;
import org.weftsim.run.Run;

/** Runs seeds, and reports each mismatch or hang with the command that repeats it. */
final class Soak {
  private static final int LONGEST_LINE = 400;
  private static final int SPECIMENS_PER_LOUD = 4;

  private final boolean threads;
  private final Duration patience;
  private final Path folder;
  private final PrintWriter log;
  private final Coverage coverage = new Coverage();
  private Specimen specimen;
  private volatile Optional<Run> latest = Optional.empty();
  private int failures;
  private boolean hung;

  Soak(boolean threads, Duration patience, Path folder, PrintWriter log) {
    this.threads = threads;
    this.patience = patience;
    this.folder = folder;
    this.log = log;
  }

  /** Returns how many seeds in a row share a specimen, which costs more to make than to run. */
  int seedsPerSpecimen() {
    return threads ? 10 : 40;
  }

  /** Returns how many seeds there are to each loud one, which takes as long as dozens of others. */
  int seedsPerLoud() {
    return SPECIMENS_PER_LOUD * seedsPerSpecimen();
  }

  void run(long seed) throws InterruptedException {
    if ((seed + 1) % seedsPerLoud() == 0) {
      LoudScenario loud = LoudScenario.of(seed, threads);
      log.printf("seed %d: %s%n", seed, loud);
      judge(seed, loud.toString(), () -> loud.check(folder, coverage));
      return;
    }
    long number = seed / seedsPerSpecimen();
    if (specimen == null || specimen.number() != number) {
      specimen = new Specimen(number, threads);
      log.printf("from seed %d: %s%n", seed, specimen);
    }
    Scenario scenario = Scenario.of(specimen, seed, threads);
    judge(seed, scenario.toString(), () -> compare(scenario));
  }

  /** Reports a seed whose comparison finds a difference, throws or does not end. */
  void judge(long seed, String what, Callable<Optional<String>> comparison)
      throws InterruptedException {
    FutureTask<Optional<String>> task = new FutureTask<>(comparison);
    Thread.ofPlatform().daemon().name("soak").start(task);
    try {
      await(task).ifPresent(difference -> fail("mismatch in " + what + "\n" + difference, seed, 1));
    } catch (ExecutionException e) {
      e.getCause().printStackTrace(log);
      fail("exception in " + what, seed, 1);
    } catch (TimeoutException e) {
      hung = true;
      Thread.getAllStackTraces()
          .forEach(
              (thread, frames) -> {
                log.println(thread);
                Stream.of(frames).forEach(frame -> log.println("    at " + frame));
              });
      fail("hang in " + what, seed, 1);
    }
  }

  /** Waits for as long as events commit: on a busy machine, a sound run can be very slow. */
  private <T> T await(FutureTask<T> task)
      throws ExecutionException, InterruptedException, TimeoutException {
    while (true) {
      Optional<Run.Progress> before = latest.map(Run::progress);
      try {
        return task.get(patience.toMillis(), TimeUnit.MILLISECONDS);
      } catch (TimeoutException e) {
        if (latest.map(Run::progress).equals(before)) {
          throw e;
        }
      }
    }
  }

  void fail(String what, long from, long seeds) {
    failures++;
    log.printf(
        "FAILED: %s%nrepeat with: scripts/soak%s --from %d --seeds %d%n",
        what, threads ? " --threads" : "", from, seeds);
  }

  int failures() {
    return failures;
  }

  /** Returns whether a run is still under way, and would disturb all later ones. */
  boolean hasHung() {
    return hung;
  }

  Coverage coverage() {
    return coverage;
  }

  private Optional<String> compare(Scenario scenario) throws IOException {
    Result result =
        scenario.run(folder.resolve("soak.weft"), coverage, run -> latest = Optional.of(run));
    latest = Optional.empty();
    Optional<String> difference =
        difference(scenario.specimen().expected().observed(), result.observed());
    if (difference.isPresent()) {
      result.failed().ifPresent(failure -> failure.printStackTrace(log));
    }
    return difference;
  }

  /** Returns the first line at which two texts differ. */
  static Optional<String> difference(String expected, String found) {
    if (expected.equals(found)) {
      return Optional.empty();
    }
    List<String> plain = List.of(expected.split("\n", -1));
    List<String> other = List.of(found.split("\n", -1));
    int line = 0;
    while (line < Math.min(plain.size(), other.size()) && plain.get(line).equals(other.get(line))) {
      line++;
    }
    return Optional.of(
        "  at line %d\n  --plain:  %s\n  this run: %s"
            .formatted(line + 1, excerpt(plain, line), excerpt(other, line)));
  }

  private static String excerpt(List<String> lines, int index) {
    String line = index < lines.size() ? lines.get(index) : "(the end)";
    return line.substring(0, Math.min(line.length(), LONGEST_LINE));
  }
}
