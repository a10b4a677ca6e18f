package org.weftsim.run;

import java.util.List;
import java.util.Map;
import org.weftsim.model.Snapshot;

/** Turns what a model has reported into tables: its figures, its series and its histograms. */
public final class ResultRows {
  private static final TableSink.Shape FIGURES =
      new TableSink.Shape("results", List.of("result", "value"));
  private static final TableSink.Shape SERIES =
      new TableSink.Shape("series", List.of("result", "time", "value"));
  private static final TableSink.Shape HISTOGRAMS =
      new TableSink.Shape("histograms", List.of("result", "low", "high", "count"));

  private ResultRows() {}

  /** Adds the rows. The bin below a histogram's edges has no low end, and that above no high. */
  public static void addTo(TableSink sink, Map<String, Object> results) {
    sink.declare(FIGURES);
    ResultSheet.figures(results).forEach((name, value) -> sink.addCells(FIGURES, name, value));
    results.forEach(
        (name, value) -> {
          if (value instanceof Snapshot.Series series) {
            sink.declare(SERIES);
            for (int i = 0; i < series.times().size(); i++) {
              sink.addCells(SERIES, name, series.times().get(i), series.values().get(i));
            }
          } else if (value instanceof Snapshot.Bins bins) {
            List<Double> edges = bins.edges();
            sink.addCells(HISTOGRAMS, name, null, edges.getFirst(), bins.below());
            for (int i = 0; i < bins.counts().size(); i++) {
              sink.addCells(HISTOGRAMS, name, edges.get(i), edges.get(i + 1), bins.counts().get(i));
            }
            sink.addCells(HISTOGRAMS, name, edges.getLast(), null, bins.above());
          }
        });
  }
}
