package org.weftsim.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.weftsim.model.Snapshot;
import org.weftsim.report.Html.Figure;
import org.weftsim.report.Plots.Curve;
import org.weftsim.report.Plots.Plot;
import org.weftsim.report.Plots.Shape;

/** The part of a page that shows what the model reported. */
final class ResultsSection {
  /** A browser takes a few milliseconds and a canvas for each. */
  private static final int MOST_PLOTS = 100;

  private ResultsSection() {}

  static void write(Map<String, Object> results, Html page, Plots plots) {
    page.element("h2", "Results");
    if (results.isEmpty()) {
      page.element("p", "The model reports none. Put them in its report(Results).");
    }
    List<List<Object>> single = new ArrayList<>();
    Map<String, Snapshot> statistics = new LinkedHashMap<>();
    results.forEach(
        (name, value) -> {
          if (value instanceof Snapshot snapshot) {
            statistics.put(name, snapshot);
          } else {
            single.add(List.of(name, value));
          }
        });
    page.table("results", List.of("Name", "Value"), single);
    writeFigures(statistics, page);
    writePlots(statistics, page, plots);
  }

  private static void writeFigures(Map<String, Snapshot> statistics, Html page) {
    Set<String> columns = new LinkedHashSet<>();
    statistics.values().forEach(snapshot -> columns.addAll(snapshot.figures().keySet()));
    List<List<Object>> rows = new ArrayList<>();
    statistics.forEach(
        (name, snapshot) -> {
          List<Object> row = new ArrayList<>(List.of(name));
          Map<String, Number> figures = snapshot.figures();
          for (String column : columns) {
            row.add(
                new Figure(
                    switch (figures.get(column)) {
                      case null -> "";
                      case Long whole -> Numbers.whole(whole);
                      case Number real -> Numbers.real(real.doubleValue());
                    }));
          }
          rows.add(row);
        });
    List<String> heads = new ArrayList<>(columns);
    heads.addFirst("Statistic");
    page.table("statistics", heads, rows);
  }

  private static void writePlots(Map<String, Snapshot> statistics, Html page, Plots plots) {
    List<Plot> all = new ArrayList<>();
    statistics.forEach(
        (name, snapshot) -> {
          if (snapshot instanceof Snapshot.Bins bins) {
            all.add(histogram(name, bins));
          } else if (snapshot instanceof Snapshot.Series series && !series.times().isEmpty()) {
            Curve times = new Curve("virtual time", series.times());
            Curve values = new Curve("value", series.values());
            all.add(new Plot(name, Shape.STEPS, times, "value", List.of(values), List.of()));
          }
        });
    page.markup("<div class=\"plots\">\n");
    all.stream().limit(MOST_PLOTS).forEach(plot -> plots.add(page, plot));
    page.markup("</div>\n");
    if (all.size() > MOST_PLOTS) {
      page.element(
          "p",
          "These are the first %d of %d plots; --json has the data of all."
              .formatted(MOST_PLOTS, all.size()));
    }
  }

  /** Returns whether the bins widen so much that an even axis would hide the first. */
  private static boolean isLogarithmic(List<Double> edges) {
    int last = edges.size() - 1;
    return last > 1
        && edges.getFirst() > 0
        && edges.get(last) - edges.get(last - 1) > 2 * (edges.get(1) - edges.getFirst());
  }

  private static Plot histogram(String name, Snapshot.Bins bins) {
    // The last edge needs a value too, for the last bin's outline to come down to.
    List<Long> counts = new ArrayList<>(bins.counts());
    counts.add(0L);
    String outside =
        bins.below() + bins.above() == 0
            ? ""
            : " (%s below and %s above the bins)"
                .formatted(Numbers.whole(bins.below()), Numbers.whole(bins.above()));
    return new Plot(
        name + outside,
        isLogarithmic(bins.edges()) ? Shape.LOGARITHMIC_BINS : Shape.BINS,
        new Curve("value", bins.edges()),
        "observations",
        List.of(new Curve("in the bin from there", counts)),
        List.of());
  }
}
