package org.weftsim.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Measures how a run's costs grow with its LPs and its workers, and what an empty one costs. */
record ScaleTables(int rounds, double scale) {
  private static final int TRAFFIC_LPS = 1024;

  /** The two sizes are different runs, so only their rates compare. */
  void million() throws IOException, InterruptedException {
    System.out.println("| Flags | A million LPs: time per event over B's | Peak native MB |");
    System.out.println("| --- | --- | --- |");
    for (String flags : List.of("--memory=1g", "--memory=1g --workers=2")) {
      double[] ratios = new double[rounds];
      long peak = 0;
      for (int round = 0; round < rounds; round++) {
        JsonNode small =
            Contender.json("phold --set=lps=65536 --until=" + 200 * scale + " " + flags);
        JsonNode large =
            Contender.json("phold --set=lps=1000000 --until=" + 20 * scale + " " + flags);
        ratios[round] = secondsPerEvent(large) / secondsPerEvent(small);
        peak = Math.max(peak, large.requiredAt("/stats/peakBytes").asLong());
      }
      System.out.printf("| %s | %s | %d |%n", flags, Spread.of(Arrays.stream(ratios)), peak >> 20);
    }
  }

  private static double secondsPerEvent(JsonNode outcome) {
    return outcome.required("seconds").asDouble() / outcome.required("events").asDouble();
  }

  void start() throws IOException, InterruptedException {
    double[] seconds = new double[rounds];
    for (int round = 0; round < rounds; round++) {
      long began = System.nanoTime();
      Contender.outputOf(List.of("./weft", "run", "phold", "--until=1"));
      seconds[round] = (System.nanoTime() - began) / 1e9;
    }
    System.out.println("weft run phold --until 1, seconds: " + Spread.of(Arrays.stream(seconds)));
  }

  /** A checked run is the same every time, so these are counts, and one round is enough. */
  void traffic() throws IOException, InterruptedException {
    System.out.println("For every 1000 committed events:");
    System.out.println("| Workers | GVT rounds | GVT reports | Cuts | Anti-messages |");
    System.out.println("| --- | --- | --- | --- | --- |");
    for (int workers = 2; workers <= 64; workers *= 2) {
      JsonNode outcome =
          Contender.json(
              "phold --set=lps=%d --until=%s --check=1 --workers=%d"
                  .formatted(TRAFFIC_LPS, 200 * scale, workers));
      double thousands = outcome.required("events").asDouble() / 1000;
      double gvtRounds = outcome.requiredAt("/stats/gvtRounds").asDouble() / thousands;
      System.out.printf(
          Locale.ROOT,
          "| %d | %.1f | %.0f | %.3f | %.0f |%n",
          workers,
          gvtRounds,
          gvtRounds * workers,
          outcome.requiredAt("/stats/cuts").asDouble() / thousands,
          outcome.requiredAt("/stats/antiMessages").asDouble() / thousands);
    }
  }
}
