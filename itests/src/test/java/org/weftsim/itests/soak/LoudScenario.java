package org.weftsim.itests.soak;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.weftsim.itests.cli.MeasuredRun;

/**
 * A model that prints more than its process may hold. It runs in a process of its own, since only
 * there does resident memory belong to one run.
 */
record LoudScenario(String parameters, String options, int megabytes) {
  private static final String MODEL = "Crier";

  private static final List<String> MODES =
      List.of(
          "",
          "--mode window",
          "--mode timewarp",
          "--mode timewarp --tune ltf.lead=8192",
          "--scheduler sticky --gvt barrier",
          "--sync cs --checkpoint incremental");

  static LoudScenario of(long seed, boolean threads) {
    Dice dice = new Dice(seed);
    String parameters =
        "--set lps=%d --set line=%d --set span=%d --set lookahead=%d --set waste=%d"
            .formatted(
                dice.among(16, 500, 4000),
                dice.among(20_000, 100_000, 900_000),
                dice.among(0, 0, 2, 50),
                dice.among(0, 1, 1),
                dice.among(0, 0, 200));
    String options =
        "--workers %d %s %s %s"
            .formatted(
                dice.among(2, 2, 3, 7),
                dice.among(MODES),
                dice.oneIn(3) ? "--trace /dev/null" : "",
                threads ? "" : "--check " + dice.between(0, 999_999));
    return new LoudScenario(parameters, options, dice.among(16, 32, 128));
  }

  /** Runs the model both ways, and returns what is wrong, if anything. */
  Optional<String> check(Path folder, Coverage coverage)
      throws IOException, InterruptedException, ExecutionException {
    MeasuredRun plain = MeasuredRun.of(folder, MODEL, parameters + " --plain");
    MeasuredRun run = MeasuredRun.of(folder, MODEL, arguments());
    coverage.add("loud runs", 1);
    return Soak.difference(plain.observed(), run.observed()).or(() -> excess(run.peakMegabytes()));
  }

  Optional<String> excess(long peakMegabytes) {
    return peakMegabytes <= megabytes + MeasuredRun.ALLOWANCE_MEGABYTES
        ? Optional.empty()
        : Optional.of(
            "  %d MB were resident, which is more than --memory and %d MB"
                .formatted(peakMegabytes, MeasuredRun.ALLOWANCE_MEGABYTES));
  }

  private String arguments() {
    return "%s %s --memory %dm".formatted(parameters, options, megabytes);
  }

  @Override
  public String toString() {
    return "memory/" + MODEL + " " + arguments();
  }
}
