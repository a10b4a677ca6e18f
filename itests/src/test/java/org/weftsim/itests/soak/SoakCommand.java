package org.weftsim.itests.soak;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The command behind {@code scripts/soak}. */
@Command(
    name = "scripts/soak",
    sortOptions = false,
    description = "Compares random mixtures of models and configurations with --plain.")
public final class SoakCommand implements Callable<Integer> {
  private static final int SPECIMENS_PER_FOOTPRINT = 4;

  @Spec CommandSpec spec;

  @Option(names = "--seeds", paramLabel = "N", description = "how many (1000, unless --minutes)")
  Long seeds;

  @Option(names = "--from", paramLabel = "SEED", description = "the first seed (0)")
  long from;

  @Option(names = "--minutes", paramLabel = "M", description = "start no seed after so long")
  Double minutes;

  @Option(names = "--times", paramLabel = "N", description = "run each seed so often (1)")
  int times = 1;

  @Option(names = "--threads", description = "use real threads in place of --check")
  boolean threads;

  @Option(
      names = "--patience",
      paramLabel = "S",
      description = "seconds with no commit that make a hang (120)")
  int patience = 120;

  @Option(names = "--help", usageHelp = true, description = "show this help")
  boolean help;

  public static void main(String[] words) {
    System.exit(new CommandLine(new SoakCommand()).execute(words));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    long most = seeds != null ? seeds : minutes != null ? Long.MAX_VALUE : 1000;
    double seconds = minutes != null ? minutes * 60 : Double.POSITIVE_INFINITY;
    if (from < 0 || most < 1 || times < 1 || !(seconds > 0) || patience < 1) {
      throw new ParameterException(
          spec.commandLine(), "--from must be 0 or more, and the other numbers more than 0");
    }
    PrintWriter log = spec.commandLine().getOut();
    Path folder = Files.createTempDirectory("weft-soak");
    try {
      Soak soak = new Soak(threads, Duration.ofSeconds(patience), folder, log);
      run(soak, most, seconds, log);
      return soak.failures() == 0 ? 0 : 1;
    } finally {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(folder);
    }
  }

  private void run(Soak soak, long most, double seconds, PrintWriter log)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    // The JVM is warm once each kind of model has run.
    int warmUp = Recipe.KINDS * soak.seedsPerSpecimen();
    int period = SPECIMENS_PER_FOOTPRINT * soak.seedsPerSpecimen();
    Footprint warm = null;
    long done = 0;
    while (done < most && secondsSince(start) < seconds && !soak.hasHung()) {
      for (int i = 0; i < times && !soak.hasHung(); i++) {
        soak.run(from + done);
      }
      done++;
      if (done >= warmUp && (done % period == 0 || done == most)) {
        Footprint now = Footprint.measure();
        log.printf("after %d seeds and %.0f s: %s%n", done, secondsSince(start), now);
        if (warm == null) {
          warm = now;
        } else if (now.hasOutgrown(warm)) {
          soak.fail("growth from " + warm, from, done);
          warm = now;
        }
      }
    }
    if (done < warmUp + period) {
      log.printf("too short to show growth, which takes %d seeds%n", warmUp + period);
    }
    log.printf(
        "%d seeds in %.1f minutes, %d failed%n%s%n",
        done, secondsSince(start) / 60, soak.failures(), soak.coverage());
  }

  private static double secondsSince(long nanos) {
    return (System.nanoTime() - nanos) / 1e9;
  }
}
