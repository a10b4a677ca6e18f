package org.weftsim.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Measures two ranks of one worker on this machine, and what passes between ranks. */
record RankTables(int rounds, double scale) {
  private static final String TWO = " --ranks=2 --workers=1";
  private static final String ROBOTS = "robots --set=cells=484 --set=robots=4 --until=";
  private static final List<String> LOOPBACK =
      List.of("env", "OMPI_MCA_btl=self,tcp", "OMPI_MCA_btl_tcp_if_include=lo");

  /** Returns the race of PHOLD A, given the yardstick's program. */
  Race phold(String yardstick) {
    double until = 250_000 * scale;
    String run = "phold --until=" + until + TWO;
    List<String> overTcp = new ArrayList<>(LOOPBACK);
    overTcp.addAll(List.of(("./weft run " + run).split(" ")));
    return new Race(
        List.of(
            Contender.peer(
                "yardstick", List.of(yardstick, "1024", "1", "0.25", Double.toString(until))),
            Contender.weft("shared memory", run),
            Contender.weft("loopback TCP", overTcp)));
  }

  /** Returns the race of {@code pcs} against one process with one worker. */
  Race pcs() {
    return Race.ofFlags("pcs --until=" + 300 * scale, "--workers=1", TWO.strip());
  }

  void styles() throws IOException, InterruptedException {
    System.out.println("| Model | In place over messages |");
    System.out.println("| --- | --- |");
    for (String run : List.of(ROBOTS + 100_000 * scale, "datagrid --until=" + 5000 * scale)) {
      Race race = new Race(List.of(style(run, "messages"), style(run, "inplace")));
      System.out.printf("| %s | %s |%n", run, race.run(rounds).getLast().ratio());
    }
  }

  private static Contender style(String run, String style) {
    return CrossStateTables.whole(
        style, Contender.weft(style, run + " --set=style=" + style + TWO).trial());
  }

  void traffic() throws IOException, InterruptedException {
    System.out.println("For every 1000 committed events:");
    System.out.println(
        "| Run | Remote events | Frames | KB | Waves | Leased pages | Fetches | Largest share |");
    System.out.println("| --- | --- | --- | --- | --- | --- | --- | --- |");
    for (String run :
        List.of(
            "phold --until=" + 10_000 * scale,
            ROBOTS + 50_000 * scale,
            "datagrid --until=" + 1000 * scale)) {
      JsonNode outcome = Contender.json(run + TWO);
      JsonNode stats = outcome.required("stats");
      double thousands = outcome.required("events").asDouble() / 1000;
      System.out.printf(
          Locale.ROOT,
          "| %s | %.0f | %.0f | %.1f | %.1f | %.0f | %.1f | %.2f |%n",
          run,
          stats.required("remoteEvents").asDouble() / thousands,
          stats.required("frames").asDouble() / thousands,
          stats.required("frameBytes").asDouble() / 1024 / thousands,
          stats.required("gvtRounds").asDouble() / thousands,
          stats.required("leases").asDouble() / thousands,
          stats.required("leaseFetches").asDouble() / thousands,
          stats.required("largestShareBytes").asDouble() / stats.required("stateBytes").asDouble());
    }
  }
}
