package org.weftsim.experiment;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** Chooses what a result is plotted against. */
final class Plots {
  /** Values that span such a factor are spaced evenly, as on a logarithmic axis. */
  private static final double WIDEST_RATIO = 50;

  private static final int MOST_STEPS = 200;

  private final Findings findings;

  Plots(Findings findings) {
    this.findings = findings;
  }

  /** Plots a number against the first sweep, or else against the number of replications. */
  String ofNumber(String result) {
    return findings.design.sweeps().isEmpty() ? convergence(result) : againstSweep(result);
  }

  /** Plots a series against time, with a line for each point, if replications share any times. */
  Optional<String> ofSeries(String result) {
    List<Plot.Line> lines = new ArrayList<>();
    for (Findings.Point point : findings.points) {
      SortedMap<Double, Estimate> course = findings.course(point, result);
      course.values().removeIf(estimate -> !Double.isFinite(estimate.mean()));
      lines.add(new Plot.Line(Job.label(point.settings()), course, Findings.warmUp(course)));
    }
    return lines.stream().allMatch(line -> line.estimates().isEmpty())
        ? Optional.empty()
        : Optional.of(draw(result, numeric("time", lines), lines));
  }

  private String againstSweep(String result) {
    Sweep first = findings.design.sweeps().getFirst();
    Optional<List<Double>> numbers = scaleOf(first.values());
    int pointsPerValue = findings.points.size() / first.values().size();
    Map<String, Plot.Line> byLabel = new LinkedHashMap<>();
    for (int i = 0; i < findings.points.size(); i++) {
      Findings.Point point = findings.points.get(i);
      Map<String, String> others = new LinkedHashMap<>(point.settings());
      others.remove(first.name());
      int index = i / pointsPerValue;
      put(
          byLabel.computeIfAbsent(
              Job.label(others), label -> new Plot.Line(label, new TreeMap<>())),
          numbers.isPresent() ? numbers.get().get(index) : index,
          findings.estimate(point, result));
    }
    List<Plot.Line> lines = List.copyOf(byLabel.values());
    return draw(
        result,
        numbers.isPresent()
            ? numeric(first.name(), lines)
            : Axis.naming(first.name(), first.values()),
        lines);
  }

  private String convergence(String result) {
    List<Sample> samples = findings.points.getFirst().samples();
    Plot.Line line = new Plot.Line("", new TreeMap<>());
    // The interval from two replications would dwarf all the others.
    int least = Math.min(3, samples.size());
    for (int count = samples.size();
        count >= least;
        count -= Math.ceilDiv(samples.size(), MOST_STEPS)) {
      put(line, count, findings.estimate(samples.subList(0, count), result));
    }
    return draw(result, numeric("replications", List.of(line)), List.of(line));
  }

  private String draw(String result, Axis across, List<Plot.Line> lines) {
    String title =
        "%s: means with %s confidence intervals"
            .formatted(findings.model, Overview.percent(findings.confidence));
    return Plot.draw(title, result, across, lines);
  }

  private static void put(Plot.Line line, double at, Estimate estimate) {
    if (Double.isFinite(estimate.mean())) {
      line.estimates().put(at, estimate);
    }
  }

  private static Axis numeric(String title, List<Plot.Line> lines) {
    return Axis.covering(
        title,
        lines.stream()
            .flatMap(line -> line.estimates().keySet().stream())
            .mapToDouble(Double::doubleValue)
            .filter(Double::isFinite)
            .summaryStatistics());
  }

  /** Returns the values as numbers, if they suit a linear axis. */
  private static Optional<List<Double>> scaleOf(List<String> values) {
    List<Double> numbers = new ArrayList<>();
    try {
      values.forEach(value -> numbers.add(new BigDecimal(value.replace("_", "")).doubleValue()));
    } catch (NumberFormatException names) {
      return Optional.empty();
    }
    List<Double> sorted = numbers.stream().sorted().toList();
    boolean wide =
        sorted.getFirst() > 0
            && sorted.getLast() > WIDEST_RATIO * sorted.getFirst()
            && sorted.size() < WIDEST_RATIO / 2;
    boolean distinct = sorted.stream().filter(Double::isFinite).distinct().count() == values.size();
    return distinct && !wide ? Optional.of(numbers) : Optional.empty();
  }
}
