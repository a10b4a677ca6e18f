package org.weftsim.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.weftsim.benchmark.PaperExperiment.Way;

/** Runs the papers' experiments, and prints a row for each way to run one. */
record PaperTable(int rounds, double scale, Launcher launcher, PrintStream out) {
  /** Returns what {@code weft run} writes to {@code --json}, given its arguments. */
  interface Launcher {
    JsonNode run(String arguments) throws IOException, InterruptedException;
  }

  /**
   * Prints the experiments whose names begin with one of some texts, or with none given, all.
   *
   * @throws IOException if a text matches none, a run fails, or two results differ
   */
  void print(List<String> only) throws IOException, InterruptedException {
    List<String> names = PaperExperiment.all().stream().map(PaperExperiment::name).toList();
    for (String start : only) {
      if (names.stream().noneMatch(name -> name.startsWith(start))) {
        throw new IOException(
            "no experiment is called " + start + "; they are " + String.join(", ", names));
      }
    }
    row(
        "Experiment",
        "Way",
        "us an event",
        "Speed over --plain",
        "Speed over its rival",
        "Log, KB",
        "Log, us",
        "Restore, us");
    row(Collections.nCopies(8, "---").toArray());
    for (PaperExperiment experiment : PaperExperiment.all()) {
      if (only.isEmpty() || only.stream().anyMatch(experiment.name()::startsWith)) {
        print(experiment, measure(experiment));
      }
    }
  }

  /**
   * Returns each way's outcomes by round. The order rotates, so that none always follows the same.
   */
  private Map<String, List<JsonNode>> measure(PaperExperiment experiment)
      throws IOException, InterruptedException {
    List<Way> ways = experiment.ways();
    Map<String, List<JsonNode>> outcomes = new HashMap<>();
    JsonNode expected = null;
    for (int turn = 0; turn < rounds * ways.size(); turn++) {
      Way way = ways.get((turn + turn / ways.size()) % ways.size());
      JsonNode outcome =
          launcher.run(
              "%s --until=%s %s"
                  .formatted(experiment.model(), experiment.until() * scale, way.flags()));
      expected = expected == null ? outcome.required("results") : expected;
      if (!expected.equals(outcome.required("results"))) {
        throw new IOException(
            "%s, %s gave %s, but --plain gave %s"
                .formatted(experiment.name(), way.name(), outcome.get("results"), expected));
      }
      outcomes.computeIfAbsent(way.name(), _ -> new ArrayList<>()).add(outcome);
    }
    return outcomes;
  }

  private void print(PaperExperiment experiment, Map<String, List<JsonNode>> outcomes) {
    List<JsonNode> plain = outcomes.getOrDefault(experiment.ways().getFirst().name(), List.of());
    for (Way way : experiment.ways()) {
      List<JsonNode> own = outcomes.getOrDefault(way.name(), List.of());
      List<JsonNode> rival = outcomes.get(way.rival());
      row(
          experiment.name(),
          way.name(),
          median(own, "/seconds", "/events", 1e6),
          speed(own, plain),
          rival == null ? "" : speed(own, rival) + " over " + way.rival(),
          median(own, "/stats/checkpointBytes", "/stats/checkpoints", 1.0 / 1024),
          median(own, "/figures/checkpoint.take.seconds", "/figures/checkpoint.take.calls", 1e6),
          median(
              own,
              "/figures/checkpoint.restore.seconds",
              "/figures/checkpoint.restore.calls",
              1e6));
    }
  }

  /** The ways do the same work in different numbers of events, so whole runs are compared. */
  private Spread speed(List<JsonNode> own, List<JsonNode> other) {
    return Spread.of(
        IntStream.range(0, rounds)
            .mapToDouble(round -> seconds(other.get(round)) / seconds(own.get(round))));
  }

  private static double seconds(JsonNode outcome) {
    return outcome.required("seconds").asDouble();
  }

  /** Returns the median of one figure over another, or nothing if no run has counted any. */
  private static String median(List<JsonNode> outcomes, String total, String count, double unit) {
    double[] values =
        outcomes.stream()
            .filter(outcome -> outcome.at(count).asLong() > 0)
            .mapToDouble(
                outcome -> unit * outcome.at(total).asDouble() / outcome.at(count).asDouble())
            .toArray();
    return values.length == 0
        ? ""
        : String.format(Locale.ROOT, "%.1f", Spread.of(DoubleStream.of(values)).median());
  }

  private void row(Object... cells) {
    out.println(
        Stream.of(cells).map(Object::toString).collect(Collectors.joining(" | ", "| ", " |")));
  }
}
