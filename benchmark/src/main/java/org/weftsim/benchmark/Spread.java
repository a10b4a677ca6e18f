package org.weftsim.benchmark;

import java.util.Locale;
import java.util.stream.DoubleStream;

/** A median with its range. */
record Spread(double median, double least, double most) {
  static Spread of(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    int last = sorted.length - 1;
    return new Spread((sorted[last / 2] + sorted[(last + 1) / 2]) / 2, sorted[0], sorted[last]);
  }

  @Override
  public String toString() {
    String figure = median < 0.1 ? "%.4f" : "%.2f";
    return String.format(
        Locale.ROOT, figure + " (" + figure + " to " + figure + ")", median, least, most);
  }
}
