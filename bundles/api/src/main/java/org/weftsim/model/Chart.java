package org.weftsim.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A plot of one or more time series, or of histograms, with the model's own words. It names results
 * and holds no data, and each method returns a new chart.
 *
 * @param across the label of the horizontal axis, or nothing for the usual one
 * @param up the same for the vertical axis
 */
public record Chart(List<Line> lines, String across, String up, List<Mark> marks) {
  /** A result, and what the legend calls it. */
  public record Line(String result, String label) {}

  /** A vertical line with a label. */
  public record Mark(double at, String label) {}

  /** Copies the lists. */
  public Chart {
    lines = List.copyOf(lines);
    marks = List.copyOf(marks);
    Objects.requireNonNull(across, "an axis' label is null");
    Objects.requireNonNull(up, "an axis' label is null");
  }

  /** Returns a chart of some results, each under its own name. */
  public static Chart of(String... results) {
    return new Chart(
        Stream.of(results)
            .map(name -> new Line(Objects.requireNonNull(name, "a result's name is null"), name))
            .toList(),
        "",
        "",
        List.of());
  }

  /** Adds a result under a label, or gives one that it has that label. */
  public Chart line(String result, String label) {
    Line line =
        new Line(
            Objects.requireNonNull(result, "a result's name is null"),
            Objects.requireNonNull(label, "a line's label is null"));
    List<Line> all = new ArrayList<>(lines);
    all.replaceAll(other -> other.result().equals(result) ? line : other);
    if (!all.contains(line)) {
      all.add(line);
    }
    return new Chart(all, across, up, marks);
  }

  /** Labels the horizontal axis. */
  public Chart x(String label) {
    return new Chart(lines, label, up, marks);
  }

  /** The same with a unit. */
  public Chart x(String label, String unit) {
    return x(label + " (" + unit + ")");
  }

  /** Labels the vertical axis. */
  public Chart y(String label) {
    return new Chart(lines, across, label, marks);
  }

  /** The same with a unit. */
  public Chart y(String label, String unit) {
    return y(label + " (" + unit + ")");
  }

  /** Adds a mark at a place on the horizontal axis. One that is not on the plot is left out. */
  public Chart mark(double at, String label) {
    Mark mark = new Mark(at, Objects.requireNonNull(label, "a mark's label is null"));
    return new Chart(lines, across, up, Stream.concat(marks.stream(), Stream.of(mark)).toList());
  }
}
