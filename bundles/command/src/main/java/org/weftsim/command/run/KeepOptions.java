package org.weftsim.command.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that ask for a save, a report, tables or a trace, as a picocli mixin. */
final class KeepOptions {
  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Write the results and the run's course as one HTML page.")
  @Nullable Path report;

  @Option(
      names = CsvFolder.OPTION,
      paramLabel = "FOLDER",
      description = "Write the model's tables, results, series and histograms as CSV.")
  @Nullable Path csv;

  @Option(
      names = "--save",
      paramLabel = "FILE",
      description = "Save the run at its end and on Ctrl-C, for 'weft resume'.")
  @Nullable Path save;

  @Option(
      names = "--save-every",
      paramLabel = "DURATION",
      description = "Also save it at this wall-clock interval, as in 30s or 10m.")
  @Nullable String saveEvery;

  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description = "Write the committed events in order, as CSV.")
  @Nullable Path trace;

  @Option(
      names = "--trace-lps",
      paramLabel = "IDS",
      description = "Trace only the events for these LPs, as in 3,10-19; repeatable.")
  List<String> traceLps = new ArrayList<>();

  @Option(
      names = "--trace-time",
      paramLabel = "FROM:TO",
      description = "Trace only the events from one time on and before another, as in 5:10 or 5:.")
  @Nullable String traceTime;
}
