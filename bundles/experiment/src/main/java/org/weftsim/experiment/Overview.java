package org.weftsim.experiment;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** The table that people read: each mean to the digits that its interval leaves any meaning. */
final class Overview {
  private static final MathContext WIDTH_DIGITS = new MathContext(2);
  private static final MathContext LONE_DIGITS = new MathContext(6);
  private static final int LONGEST_PLAIN = 18;

  /** From here up a number may be an offset such as a date, whose last digits are what matters. */
  private static final double LARGE = 1e6;

  private Overview() {}

  /** Returns a header, then a row for each of some results at each point. */
  static List<List<String>> rows(Findings findings, List<String> results) {
    return rows(findings, results, findings.points, "mean", findings::estimate);
  }

  /** The same for their differences from the baseline. */
  static List<List<String>> differences(Findings findings, List<String> results) {
    return rows(findings, results, findings.compared(), "difference", findings::difference);
  }

  private static List<List<String>> rows(
      Findings findings,
      List<String> results,
      List<Findings.Point> points,
      String title,
      BiFunction<Findings.Point, String, Estimate> estimates) {
    List<List<String>> rows = new ArrayList<>();
    List<String> header = new ArrayList<>(List.of("result"));
    header.addAll(findings.sweptNames());
    header.addAll(List.of("n", title, "± " + percent(findings.confidence)));
    rows.add(header);
    for (String result : results) {
      for (Findings.Point point : points) {
        Estimate estimate = estimates.apply(point, result);
        List<String> row = new ArrayList<>(List.of(result));
        row.addAll(point.settings().values());
        row.add(Long.toString(estimate.count()));
        row.addAll(meanAndWidth(estimate));
        rows.add(row);
      }
    }
    return rows;
  }

  /** Returns the rows of the main results in columns, and perhaps those of their differences. */
  static List<String> lines(Findings findings, boolean withDifferences) {
    if (findings.headlines().isEmpty()) {
      return List.of("The model reports no number or mean to estimate.");
    }
    List<String> lines = inColumns(rows(findings, findings.headlines()));
    if (withDifferences) {
      lines.addAll(List.of("", caption(findings) + ":"));
      lines.addAll(inColumns(differences(findings, findings.headlines())));
    }
    return lines;
  }

  static String caption(Findings findings) {
    return "Paired differences from " + findings.baseline.label();
  }

  private static List<String> inColumns(List<List<String>> rows) {
    int[] widths =
        IntStream.range(0, rows.getFirst().size())
            .map(column -> rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0))
            .toArray();
    List<String> lines = new ArrayList<>();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        line.append(row.get(column)).repeat(' ', widths[column] + 2 - row.get(column).length());
      }
      lines.add(line.toString().stripTrailing());
    }
    return lines;
  }

  static String percent(double share) {
    return text(BigDecimal.valueOf(share).movePointRight(2).round(LONE_DIGITS).stripTrailingZeros())
        + "%";
  }

  static String brief(double number) {
    return text(BigDecimal.valueOf(number).round(LONE_DIGITS).stripTrailingZeros());
  }

  /** Writes a number in full, unless it is very large or small. */
  static String text(BigDecimal number) {
    String plain = number.toPlainString();
    return plain.length() <= LONGEST_PLAIN ? plain : number.toString();
  }

  /** Returns the largest difference from a number that is taken for rounding, and not shown. */
  static double noise(double number) {
    return Math.abs(number) < LARGE ? 1e-12 * Math.abs(number) : 4 * Math.ulp(number);
  }

  private static List<String> meanAndWidth(Estimate estimate) {
    if (!Double.isFinite(estimate.mean())) {
      return List.of("-", "-");
    }
    BigDecimal mean = BigDecimal.valueOf(estimate.mean());
    double half = estimate.halfWidth();
    if (!Double.isFinite(half) || half <= noise(estimate.mean())) {
      BigDecimal rounded = Math.abs(estimate.mean()) < LARGE ? mean.round(LONE_DIGITS) : mean;
      return List.of(text(rounded.stripTrailingZeros()), Double.isFinite(half) ? "0" : "-");
    }
    BigDecimal width = BigDecimal.valueOf(half).round(WIDTH_DIGITS);
    return List.of(text(mean.setScale(width.scale(), RoundingMode.HALF_EVEN)), text(width));
  }
}
