package org.weftsim.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Counts what many workers would do in stamped windows, and works out the speed-up that this
 * allows. One thread steps the workers in turn, an event each, so the counts are the same every
 * time.
 */
record Projection(CaseTable.Launcher launcher, PrintStream out) {
  /** Counts need far shorter runs than times do. */
  static final int SHORTENING = 20;

  private static final List<Integer> WORKERS = List.of(4, 16, 64);

  /** A conflict stops all workers for about the time of so many events. */
  private static final double EVENTS_PER_CONFLICT = 1;

  /** So does the end of a window. */
  private static final double EVENTS_PER_WINDOW = 20;

  void print(Map<String, String> models) throws IOException, InterruptedException {
    out.println(
        "A projection from counts, not a measurement. Each cell is for 4 / 16 / 64 workers.");
    out.println(
        "| Model | Busiest worker's share, % | Undone, % | Messages for each event | Shared lines"
            + " for each event | Conflicts in 1000 events | Speed-up allowed over one worker |");
    out.println("| --- | --- | --- | --- | --- | --- | --- |");
    for (Map.Entry<String, String> model : models.entrySet()) {
      List<double[]> runs = new ArrayList<>();
      for (int workers : WORKERS) {
        List<String> command =
            new ArrayList<>(List.of("env", "WEFT_JAVA_OPTS=-Dweft.lockstep=true"));
        command.addAll(
            BuildVariant.own("--mode=window --check=1 --workers=" + workers)
                .command(model.getValue()));
        runs.add(figuresOf(launcher.run(command)));
      }
      out.printf(
          "| %s | %s | %s | %s | %s | %s | %s |%n",
          model.getKey(),
          cell(runs, 0, "%.1f"),
          cell(runs, 1, "%.1f"),
          cell(runs, 2, "%.2f"),
          cell(runs, 3, "%.2f"),
          cell(runs, 4, "%.0f"),
          cell(runs, 5, "%.1f"));
    }
  }

  /** Returns a run's figures in the order of the table's columns. */
  static double[] figuresOf(JsonNode outcome) {
    JsonNode stats = outcome.required("stats");
    double events = outcome.required("events").asDouble();
    double undone = stats.required("undoneEvents").asDouble();
    double ran = Math.max(1, stats.required("eventsInStampedWindows").asDouble() + undone);
    double busiest = stats.required("busiestWorkerEvents").asDouble();
    double conflicts = stats.required("conflicts").asDouble();
    double length =
        busiest
            + stats.required("eventsAtCuts").asDouble()
            + EVENTS_PER_CONFLICT * conflicts
            + EVENTS_PER_WINDOW * stats.required("stampedWindows").asDouble();
    return new double[] {
      100 * busiest / ran,
      100 * undone / ran,
      stats.required("stampedMessages").asDouble() / events,
      stats.required("sharedLines").asDouble() / events,
      1000 * conflicts / events,
      events / length
    };
  }

  private static String cell(List<double[]> runs, int column, String format) {
    return String.join(
        " / ", runs.stream().map(run -> String.format(Locale.ROOT, format, run[column])).toList());
  }
}
