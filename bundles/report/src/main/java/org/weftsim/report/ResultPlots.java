package org.weftsim.report;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.weftsim.model.Chart;
import org.weftsim.model.Snapshot;
import org.weftsim.report.Plots.Curve;
import org.weftsim.report.Plots.Mark;
import org.weftsim.report.Plots.Plot;
import org.weftsim.report.Plots.Shape;
import org.weftsim.run.Spelling;
import org.weftsim.run.WarmUp;

/** Plots the model's charts, and by itself each series or histogram that is in none. */
record ResultPlots(Map<String, Snapshot> statistics, Html page) {
  /** A browser takes a few milliseconds and a canvas for each. */
  private static final int MOST_PLOTS = 100;

  /** Each of so many has the page's width, and more stand in two columns. */
  private static final int MOST_WIDE = 8;

  /** Values that hold from each place up to the next. */
  private record Steps(String label, List<Double> places, List<? extends Number> values) {}

  void write(Map<String, Chart> charts, Plots plots) {
    List<Plot> all = new ArrayList<>();
    Set<String> shown = new HashSet<>();
    charts.forEach(
        (title, chart) -> {
          List<Chart.Line> lines = drawable(title, chart);
          lines.forEach(line -> shown.add(line.result()));
          plot(title, chart, lines).ifPresent(all::add);
        });
    statistics.forEach(
        (name, snapshot) -> {
          if (isPlotted(snapshot) && !shown.contains(name)) {
            String label = snapshot instanceof Snapshot.Bins ? "in the bin from there" : "value";
            plot(name, Chart.of(), List.of(new Chart.Line(name, label))).ifPresent(all::add);
          }
        });
    page.markup("<div class=\"plots " + (all.size() > MOST_WIDE ? "halves" : "wide") + "\">\n");
    all.stream().limit(MOST_PLOTS).forEach(plot -> plots.add(page, plot));
    page.markup("</div>\n");
    if (all.size() > MOST_PLOTS) {
      page.element(
          "p",
          "These are the first %d of %d plots; --json has the data of all."
              .formatted(MOST_PLOTS, all.size()));
    }
  }

  /** A mistake in a chart must not cost a run its results, so the page tells of it. */
  private List<Chart.Line> drawable(String title, Chart chart) {
    List<Chart.Line> lines = new ArrayList<>();
    for (Chart.Line line : chart.lines()) {
      Snapshot snapshot = statistics.get(line.result());
      if (!isPlotted(snapshot)) {
        List<String> names =
            statistics.keySet().stream().filter(name -> isPlotted(statistics.get(name))).toList();
        page.element(
            "p",
            "The chart '"
                + title
                + "' leaves out a line: "
                + Spelling.unknown("series or histogram", line.result(), names));
      } else if (!lines.isEmpty()
          && (snapshot instanceof Snapshot.Bins)
              != (statistics.get(lines.getFirst().result()) instanceof Snapshot.Bins)) {
        page.element(
            "p",
            "The chart '"
                + title
                + "' leaves out '"
                + line.result()
                + "': series and histograms need charts of their own.");
      } else {
        lines.add(line);
      }
    }
    return lines;
  }

  private Optional<Plot> plot(String title, Chart chart, List<Chart.Line> lines) {
    List<Steps> steps = new ArrayList<>();
    List<Mark> marks = new ArrayList<>();
    chart.marks().forEach(mark -> marks.add(new Mark(mark.at(), mark.label())));
    StringBuilder caption = new StringBuilder(title);
    Shape shape = Shape.STEPS;
    for (Chart.Line line : lines) {
      Snapshot snapshot = statistics.get(line.result());
      if (snapshot instanceof Snapshot.Series series) {
        steps.add(new Steps(line.label(), series.times(), series.values()));
        String mark = lines.size() > 1 ? "warm-up of " + line.label() : "suggested warm-up";
        WarmUp.suggest(series).ifPresent(time -> marks.add(new Mark(time, mark)));
      } else if (snapshot instanceof Snapshot.Bins bins) {
        // The last edge needs a value too, for the last bin's outline to come down to.
        steps.add(
            new Steps(
                line.label(),
                bins.edges(),
                Stream.concat(bins.counts().stream(), Stream.of(0L)).toList()));
        shape =
            shape != Shape.BINS && isLogarithmic(bins.edges())
                ? Shape.LOGARITHMIC_BINS
                : Shape.BINS;
        if (bins.below() + bins.above() > 0) {
          caption.append(
              " (%s%s below and %s above the bins)"
                  .formatted(
                      lines.size() > 1 ? line.label() + ": " : "",
                      Numbers.whole(bins.below()),
                      Numbers.whole(bins.above())));
        }
      }
    }
    List<Double> places =
        steps.size() == 1
            ? steps.getFirst().places()
            : steps.stream().flatMap(each -> each.places().stream()).distinct().sorted().toList();
    if (places.isEmpty()) {
      return Optional.empty();
    }
    String across =
        !chart.across().isEmpty()
            ? chart.across()
            : shape == Shape.STEPS ? "virtual time" : "value";
    String up =
        !chart.up().isEmpty() ? chart.up() : shape == Shape.STEPS ? "value" : "observations";
    List<Curve> curves =
        steps.stream()
            .map(
                each ->
                    new Curve(
                        each.label(), steps.size() == 1 ? each.values() : valuesAt(places, each)))
            .toList();
    return Optional.of(
        new Plot(caption.toString(), shape, new Curve(across, places), up, curves, marks));
  }

  /** Returns the value that holds at each place, and NaN before the first and after the last. */
  private static List<Double> valuesAt(List<Double> places, Steps steps) {
    List<Double> values = new ArrayList<>();
    int passed = 0;
    for (double place : places) {
      while (passed < steps.places().size() && steps.places().get(passed) <= place) {
        passed++;
      }
      boolean inside = passed > 0 && place <= steps.places().getLast();
      values.add(inside ? steps.values().get(passed - 1).doubleValue() : Double.NaN);
    }
    return values;
  }

  private static boolean isPlotted(@Nullable Snapshot snapshot) {
    return snapshot instanceof Snapshot.Series || snapshot instanceof Snapshot.Bins;
  }

  /** Returns whether the bins widen so much that an even axis would hide the first. */
  private static boolean isLogarithmic(List<Double> edges) {
    int last = edges.size() - 1;
    return last > 1
        && edges.getFirst() > 0
        && edges.get(last) - edges.get(last - 1) > 2 * (edges.get(1) - edges.getFirst());
  }
}
