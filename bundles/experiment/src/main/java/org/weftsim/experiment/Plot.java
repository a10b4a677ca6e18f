package org.weftsim.experiment;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.stream.DoubleStream;

/** Draws means with their intervals as SVG, which needs no script, font or display. */
final class Plot {
  /** Okabe and Ito's colours, which colour-blind readers tell apart, without the yellow. */
  private static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000");

  private static final List<String> DASHES = List.of("none", "6 3", "2 3");
  private static final int MOST_BARS = 40;
  private static final int WIDTH = 640;
  private static final int LEFT = 84;
  private static final int RIGHT = 620;
  private static final int TOP = 40;
  private static final int BOTTOM = 320;
  private static final int LEGEND_TOP = BOTTOM + 60;
  private static final int LEGEND_ROW = 18;

  /**
   * Finite means by their place on the horizontal axis. The label may be empty.
   *
   * @param warmUp where a series is suggested to have settled
   */
  record Line(String label, SortedMap<Double, Estimate> estimates, OptionalDouble warmUp) {
    Line(String label, SortedMap<Double, Estimate> estimates) {
      this(label, estimates, OptionalDouble.empty());
    }
  }

  private final StringBuilder svg = new StringBuilder();
  private final Axis across;
  private final Axis up;

  private Plot(Axis across, Axis up) {
    this.across = across;
    this.up = up;
  }

  static String draw(String title, String result, Axis across, List<Line> lines) {
    DoubleSummaryStatistics heights =
        lines.stream()
            .flatMap(line -> line.estimates().values().stream())
            .flatMapToDouble(each -> DoubleStream.of(each.mean(), each.low(), each.high()))
            .filter(Double::isFinite)
            .summaryStatistics();
    return new Plot(across, Axis.covering(result, heights)).draw(title, lines);
  }

  /** Makes any text safe in XML and HTML, in attributes too. */
  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replaceAll("[\\p{Cc}\\p{Cs}\\x{fffe}\\x{ffff}]", " ");
  }

  private String draw(String title, List<Line> lines) {
    boolean legend = !lines.getFirst().label().isEmpty();
    int height = LEGEND_TOP + (legend ? LEGEND_ROW * Math.ceilDiv(lines.size(), 2) : -8);
    add(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 %1$d %2$d\" width=\"%1$d\""
            + " height=\"%2$d\" font-family=\"sans-serif\" font-size=\"12\" role=\"img\">",
        WIDTH, height);
    add("<title>%s</title>", escape(title));
    add("<rect width=\"%d\" height=\"%d\" fill=\"white\"/>", WIDTH, height);
    add("<text x=\"%d\" y=\"24\" font-size=\"14\">%s</text>", LEFT, escape(title));
    drawAxes();
    for (int i = 0; i < lines.size(); i++) {
      String colour = COLOURS.get(i % COLOURS.size());
      String dashes = DASHES.get(i / COLOURS.size() % DASHES.size());
      add("<g stroke=\"%1$s\" fill=\"%1$s\" stroke-width=\"1.5\">", colour);
      drawLine(lines.get(i).estimates(), dashes);
      lines.get(i).warmUp().ifPresent(this::drawWarmUp);
      if (legend) {
        drawKey(i, lines.get(i).label(), dashes);
      }
      add("</g>");
    }
    lines.stream()
        .flatMapToDouble(line -> line.warmUp().stream())
        .max()
        .ifPresent(
            time ->
                label(
                    x(time) + 5,
                    TOP + 10,
                    "start",
                    "suggested warm-up (MSER-5): " + Overview.brief(time)));
    add("</svg>");
    return svg.toString();
  }

  private void drawAxes() {
    for (Axis.Tick tick : up.ticks()) {
      add("<path d=\"M%d %.1fH%d\" stroke=\"#ddd\"/>", LEFT, y(tick.value()), RIGHT);
      label(LEFT - 6, y(tick.value()) + 4, "end", tick.label());
    }
    for (Axis.Tick tick : across.ticks()) {
      add("<path d=\"M%.1f %dv5\" stroke=\"#555\"/>", x(tick.value()), BOTTOM);
      label(x(tick.value()), BOTTOM + 18, "middle", tick.label());
    }
    add("<path d=\"M%d %dV%dH%d\" stroke=\"#555\" fill=\"none\"/>", LEFT, TOP, BOTTOM, RIGHT);
    label((LEFT + RIGHT) / 2.0, BOTTOM + 38, "middle", across.title());
    add("<g transform=\"translate(16 %d) rotate(-90)\">", (TOP + BOTTOM) / 2);
    label(0, 0, "middle", up.title());
    add("</g>");
  }

  private void drawLine(SortedMap<Double, Estimate> estimates, String dashes) {
    StringBuilder means = new StringBuilder();
    StringBuilder band = new StringBuilder();
    for (Map.Entry<Double, Estimate> point : estimates.entrySet()) {
      double x = x(point.getKey());
      Estimate estimate = point.getValue();
      means.append(place(x, estimate.mean()));
      if (estimates.size() > MOST_BARS) {
        band.append(place(x, estimate.mean() + halfWidth(estimate)));
      } else {
        drawBar(x, estimate);
      }
    }
    if (!band.isEmpty()) {
      estimates
          .reversed()
          .forEach(
              (at, estimate) -> band.append(place(x(at), estimate.mean() - halfWidth(estimate))));
      add("<polygon points=\"%s\" stroke=\"none\" opacity=\"0.2\"/>", band);
    }
    add("<polyline points=\"%s\" fill=\"none\" stroke-dasharray=\"%s\"/>", means, dashes);
  }

  private void drawWarmUp(double time) {
    add(
        "<path d=\"M%.1f %dV%d\" stroke-width=\"1\" stroke-dasharray=\"3 3\"/>",
        x(time), TOP, BOTTOM);
  }

  private void drawBar(double x, Estimate estimate) {
    add("<circle cx=\"%.1f\" cy=\"%.1f\" r=\"2\"/>", x, y(estimate.mean()));
    if (Double.isFinite(estimate.halfWidth())) {
      add(
          "<path d=\"M%.1f %.1fh8m-4 0V%.1fm-4 0h8\" fill=\"none\"/>",
          x - 4, y(estimate.low()), y(estimate.high()));
    }
  }

  private void drawKey(int index, String text, String dashes) {
    int x = LEFT + index % 2 * (RIGHT - LEFT) / 2;
    int y = LEGEND_TOP + index / 2 * LEGEND_ROW;
    add("<path d=\"M%d %dh24\" stroke-dasharray=\"%s\"/>", x, y - 4, dashes);
    label(x + 30, y, "start", text);
  }

  private void label(double x, double y, String anchor, String text) {
    add(
        "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\" stroke=\"none\" fill=\"#222\">%s</text>",
        x, y, anchor, escape(text));
  }

  private static double halfWidth(Estimate estimate) {
    return Double.isFinite(estimate.halfWidth()) ? estimate.halfWidth() : 0;
  }

  private String place(double x, double value) {
    return String.format(Locale.ROOT, "%.1f,%.1f ", x, y(value));
  }

  private double x(double value) {
    return LEFT + across.share(value) * (RIGHT - LEFT);
  }

  private double y(double value) {
    return BOTTOM - up.share(value) * (BOTTOM - TOP);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is no dependency of Weft.
  private void add(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}
