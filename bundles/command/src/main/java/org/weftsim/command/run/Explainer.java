package org.weftsim.command.run;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.osgi.framework.BundleContext;
import org.slf4j.LoggerFactory;
import org.weftsim.command.input.TextFile;
import org.weftsim.command.source.ModelJar;
import org.weftsim.report.ExplanationReport;
import org.weftsim.report.explain.Explanation.Line;
import org.weftsim.report.explain.Tracer;
import org.weftsim.run.Outcome;
import org.weftsim.run.ProgramSource;
import org.weftsim.run.Run;
import org.weftsim.run.RunFailure;
import org.weftsim.run.Settings;

/** Runs a model with probes, on the plain engine and with its output dropped. */
final class Explainer {
  /** What a report's advice rests on at most. */
  private static final long BRIEF_EVENTS = 200_000;

  private static final Duration BRIEF_TIME = Duration.ofSeconds(2);

  /** What the Java heap may take for a state, over what native memory has. */
  private static final int HEAP_FACTOR = 4;

  private final BundleContext context;
  private final ModelJar jar;
  private final Path source;
  private final long created = System.nanoTime();

  /** Takes the model, and the file or folder that its source may be in. */
  Explainer(BundleContext context, ModelJar jar, Path source) {
    this.context = context;
    this.jar = jar;
    this.source = source;
  }

  /** Traces a whole run. Interrupting the caller ends it. */
  void trace(Settings settings, Tracer tracer, Screen screen) {
    try (InstalledModel installed = new InstalledModel(context, jar)) {
      ProgressWatcher.follow(
          start(installed, installed.programs(), settings, tracer), screen, _ -> {});
    }
  }

  /**
   * Explains the first events of a run that has just ended, for its report. Gives nothing where a
   * second run could do harm, or fails.
   */
  Optional<ExplanationReport> briefly(Settings settings, Outcome outcome) {
    if (settings.check().isPresent()
        || HEAP_FACTOR * outcome.stats().peakBytes()
            > Math.min(settings.memoryBytes(), Runtime.getRuntime().maxMemory())) {
      return Optional.empty();
    }
    // A build that waits, as for a pipe that has been emptied, gets the time of the whole first
    // run.
    long patience = System.nanoTime() - created + 3 * BRIEF_TIME.toNanos();
    try (InstalledModel installed = new InstalledModel(context, jar)) {
      ProgramSource programs = installed.programs();
      if (!programs.buildsHarmlessly()) {
        return Optional.empty();
      }
      Tracer tracer = new Tracer(System::nanoTime, BRIEF_EVENTS, BRIEF_TIME);
      Run run = start(installed, programs, settings, tracer);
      CompletableFuture<Void> alarm =
          CompletableFuture.runAsync(
              run::interrupt, CompletableFuture.delayedExecutor(patience, TimeUnit.NANOSECONDS));
      try {
        run.await();
      } finally {
        alarm.cancel(false);
      }
      return findings(tracer);
    } catch (RuntimeException | OutOfMemoryError e) {
      // The report has the results of a run that has succeeded, and must not be lost for its
      // advice.
      LoggerFactory.getLogger(Explainer.class).debug("The report goes without an explanation", e);
      return Optional.empty();
    }
  }

  Optional<ExplanationReport> findings(Tracer tracer) {
    return tracer.explain().map(found -> new ExplanationReport(jar.name(), found, this::code));
  }

  private static Run start(
      InstalledModel installed, ProgramSource programs, Settings like, Tracer tracer) {
    Settings settings =
        new Settings(
            like.parameters(),
            like.until(),
            like.seed(),
            OptionalInt.empty(),
            OptionalLong.empty(),
            like.memoryBytes(),
            Map.of(),
            OutputStream.nullOutputStream(),
            OutputStream.nullOutputStream());
    return installed.engine(true).start(programs.loadProbed(), settings.attach(tracer));
  }

  /** A source may lie outside its package's folder, so a name that only one file has will do. */
  private Optional<String> code(Line line) {
    try (Stream<Path> files = Files.walk(source, FileVisitOption.FOLLOW_LINKS)) {
      String name = line.file().substring(line.file().lastIndexOf('/') + 1);
      List<Path> named =
          files
              .filter(
                  file ->
                      String.valueOf(file.getFileName()).equals(name) && Files.isRegularFile(file))
              .toList();
      return named.stream()
          .filter(file -> named.size() == 1 || file.endsWith(line.file()))
          .findFirst()
          .flatMap(
              file ->
                  TextFile.read(file)
                      .text()
                      .lines()
                      .skip(Math.max(0, line.number() - 1))
                      .findFirst());
    } catch (IOException | UncheckedIOException | RunFailure noSource) {
      return Optional.empty();
    }
  }
}
