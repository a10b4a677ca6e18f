package org.weftsim.experiment;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** The range of one side of a plot, and the places that are marked on it. */
record Axis(String title, double low, double high, List<Tick> ticks) {
  private static final int MOST_STEPS = 6;
  private static final int MOST_NAMES = 12;
  private static final double MARGIN = 0.04;

  /** Keeps the arithmetic finite. */
  private static final double LARGEST = 1e300;

  record Tick(double value, String label) {}

  /** Returns an axis that holds some finite values, marked at round numbers. */
  static Axis covering(String title, DoubleSummaryStatistics values) {
    double low = values.getCount() == 0 ? 0 : Math.clamp(values.getMin(), -LARGEST, LARGEST);
    double high = values.getCount() == 0 ? 0 : Math.clamp(values.getMax(), -LARGEST, LARGEST);
    boolean flat = high - low <= Math.max(Overview.noise(high), 1 / LARGEST);
    double margin = flat ? Math.max(1, Math.abs(high) / 10) : MARGIN * (high - low);
    low -= margin;
    high += margin;
    BigDecimal step = roundStep((high - low) / MOST_STEPS);
    List<Tick> ticks = new ArrayList<>();
    long first = (long) Math.ceil(low / step.doubleValue());
    for (BigDecimal mark = step.multiply(BigDecimal.valueOf(first));
        mark.doubleValue() <= high;
        mark = mark.add(step)) {
      ticks.add(new Tick(mark.doubleValue(), Overview.text(mark)));
    }
    return new Axis(title, low, high, ticks);
  }

  /** Returns an axis with names at 0, 1, 2 and so on. */
  static Axis naming(String title, List<String> names) {
    List<Tick> ticks = new ArrayList<>();
    for (int i = 0; i < names.size(); i += Math.ceilDiv(names.size(), MOST_NAMES)) {
      ticks.add(new Tick(i, names.get(i)));
    }
    return new Axis(title, -0.5, names.size() - 0.5, ticks);
  }

  /** Returns how far along a value lies, from 0 to 1. */
  double share(double value) {
    return Math.clamp((value - low) / (high - low), 0, 1);
  }

  private static BigDecimal roundStep(double least) {
    int exponent = (int) Math.floor(Math.log10(least));
    double digits = least / Math.pow(10, exponent);
    return digits > 5
        ? BigDecimal.valueOf(1, -exponent - 1)
        : BigDecimal.valueOf(digits > 2 ? 5 : 2, -exponent);
  }
}
