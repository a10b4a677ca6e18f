package org.weftsim.benchmark;

import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Draws a small panel for each model: speed over workers, both on one logarithmic scale for all.
 */
final class ScalingPlot {
  private static final int COLUMNS = 5;
  private static final int WIDTH = 230;
  private static final int HEIGHT = 190;
  private static final int MARGIN = 42;

  private final StringBuilder svg = new StringBuilder();
  private final List<Integer> workers;
  private final int lowest;
  private final int highest;

  private ScalingPlot(List<Integer> workers, double least, double most) {
    this.workers = workers;
    this.lowest = (int) Math.floor(log2(Math.min(least, 1)));
    this.highest = (int) Math.ceil(log2(Math.max(most, Math.max(2, workers.getLast()))));
  }

  /** Returns the picture, given each model's speeds for those numbers of workers. */
  static String of(List<Integer> workers, Map<String, List<Spread>> curves) {
    List<Spread> all = curves.values().stream().flatMap(List::stream).toList();
    ScalingPlot plot =
        new ScalingPlot(
            workers,
            all.stream().mapToDouble(Spread::least).min().orElse(1),
            all.stream().mapToDouble(Spread::most).max().orElse(1));
    plot.add(
        "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif'"
            + " font-size='11' style='background:white'>",
        COLUMNS * WIDTH, Math.ceilDiv(curves.size(), COLUMNS) * HEIGHT + MARGIN);
    plot.add(
        "<text x='%d' y='24' font-size='14'>Speed over --plain, by workers: median and range. The"
            + " dashed line is perfect scaling.</text>",
        MARGIN);
    int panel = 0;
    for (Map.Entry<String, List<Spread>> curve : curves.entrySet()) {
      plot.add(
          "<g transform='translate(%d %d)'>",
          panel % COLUMNS * WIDTH, MARGIN + panel / COLUMNS * HEIGHT);
      plot.addAxes(curve.getKey());
      plot.addCurve(curve.getValue());
      plot.add("</g>");
      panel++;
    }
    return plot.svg.append("</svg>\n").toString();
  }

  private void addAxes(String title) {
    add("<text x='%d' y='12' font-weight='bold'>%s</text>", MARGIN, title);
    for (int power = lowest; power <= highest; power++) {
      double speed = Math.scalb(1.0, power);
      add(
          "<path d='M%d %.1fH%d' stroke='%s'/><text x='%d' y='%.1f' text-anchor='end'>%s</text>",
          MARGIN,
          y(speed),
          WIDTH - MARGIN / 2,
          power == 0 ? "#555" : "#ddd",
          MARGIN - 6,
          y(speed) + 4,
          power < 0 ? "1/" + (1 << -power) : String.valueOf(1 << power));
    }
    for (int count : workers) {
      add(
          "<text x='%.1f' y='%d' text-anchor='middle'>%d</text>",
          x(count), HEIGHT - MARGIN + 16, count);
    }
    add(
        "<path d='M%.1f %.1fL%.1f %.1f' stroke='#999' stroke-dasharray='3'/>",
        x(1), y(1), x(workers.getLast()), y(workers.getLast()));
  }

  private void addCurve(List<Spread> speeds) {
    for (int i = 0; i < speeds.size(); i++) {
      Spread speed = speeds.get(i);
      int before = Math.max(0, i - 1);
      double x = x(workers.get(i));
      add(
          "<path d='M%.1f %.1fL%.1f %.1fM%.1f %.1fV%.1f' stroke='#1660a8' stroke-width='2'/>",
          x(workers.get(before)),
          y(speeds.get(before).median()),
          x,
          y(speed.median()),
          x,
          y(speed.least()),
          y(speed.most()));
      add("<circle cx='%.1f' cy='%.1f' r='3' fill='#1660a8'/>", x, y(speed.median()));
    }
  }

  private double x(int count) {
    return MARGIN + (WIDTH - 1.5 * MARGIN) * log2(count) / Math.max(1, log2(workers.getLast()));
  }

  private double y(double speed) {
    return HEIGHT - MARGIN - (HEIGHT - 1.5 * MARGIN) * (log2(speed) - lowest) / (highest - lowest);
  }

  private static double log2(double value) {
    return Math.log(value) / Math.log(2);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency for one method.
  private void add(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}
