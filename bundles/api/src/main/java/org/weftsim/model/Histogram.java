package org.weftsim.model;

import java.util.ArrayList;
import java.util.List;
import org.weftsim.engine.Deferral;

/**
 * A tally that also counts its observations in bins, and so knows their quantiles to within a bin.
 * Observations outside the bins are counted too, but a quantile that lies far among them is NaN.
 */
@State
public final class Histogram implements Statistic {
  private static final int MOST_BINS = 1_000_000;

  private final Tally tally = new Tally();
  private final double low;
  private final double high;
  private final boolean logarithmic;

  /** The count below the bins, those of the bins, and the count above. */
  private final long[] counts;

  /** Creates bins of equal width that reach from {@code low} up to {@code high}. */
  public Histogram(double low, double high, int bins) {
    this(low, high, bins, false);
  }

  private Histogram(double low, double high, int bins, boolean logarithmic) {
    if (!(low < high && Double.isFinite(high - low))) {
      throw new IllegalArgumentException(
          "a histogram needs finite bounds, the lower first, not " + low + " and " + high);
    } else if (logarithmic && !(low > 0 && Double.isFinite(high / low))) {
      throw new IllegalArgumentException(
          "a logarithmic histogram needs a lower bound above 0, not " + low);
    } else if (bins < 1 || bins > MOST_BINS) {
      throw new IllegalArgumentException(
          "a histogram has from 1 to " + MOST_BINS + " bins, not " + bins);
    }
    this.low = low;
    this.high = high;
    this.logarithmic = logarithmic;
    this.counts = new long[bins + 2];
  }

  /** Returns a histogram whose bins widen by a constant factor, for values with a long tail. */
  public static Histogram logarithmic(double low, double high, int bins) {
    return new Histogram(low, high, bins, true);
  }

  /** Ignores what is observed before a time, and returns this histogram. */
  public Histogram warmUp(double end) {
    tally.warmUp(end);
    return this;
  }

  /** Observes a finite value. */
  public void add(double value) {
    if (Deferral.isOffered(value) && Deferral.defer(tally, this, Deferral.ADD, value)) {
      return;
    }
    tally.add(value);
    if (tally.isCounting()) {
      counts[binOf(value) + 1]++;
    }
  }

  /** Adds all that another histogram with the same bins has counted, and returns this one. */
  public Histogram merge(Histogram other) {
    if (low != other.low
        || high != other.high
        || logarithmic != other.logarithmic
        || bins() != other.bins()) {
      throw new IllegalArgumentException(
          "histograms with different bins cannot be merged; create both with the same arguments");
    }
    tally.merge(other.tally);
    for (int i = 0; i < counts.length; i++) {
      counts[i] += other.counts[i];
    }
    return this;
  }

  /** Returns the number of observations. */
  public long count() {
    return tally.count();
  }

  /** Returns their exact mean, or NaN if there are none. */
  public double mean() {
    return tally.mean();
  }

  /** Returns {@link Snapshot.Bins#quantile}, in time linear in the number of bins. */
  public double quantile(double share) {
    return snapshot().quantile(share);
  }

  @Override
  public Snapshot.Bins snapshot() {
    List<Double> edges = new ArrayList<>();
    List<Long> inside = new ArrayList<>();
    for (int bin = 0; bin < bins(); bin++) {
      edges.add(edge(bin));
      inside.add(counts[bin + 1]);
    }
    edges.add(high);
    return new Snapshot.Bins(tally.snapshot(), edges, inside, counts[0], counts[bins() + 1]);
  }

  @Override
  public String toString() {
    return snapshot().toString();
  }

  private int bins() {
    return counts.length - 2;
  }

  private int binOf(double value) {
    int bins = bins();
    if (value < low || value >= high) {
      return value < low ? -1 : bins;
    }
    double share =
        logarithmic ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
    int bin = Math.min((int) (share * bins), bins - 1);
    // The edges that are reported are rounded, and beside a large offset several may coincide.
    while (value < edge(bin)) {
      bin--;
    }
    while (bin + 1 < bins && value >= edge(bin + 1)) {
      bin++;
    }
    return bin;
  }

  private double edge(int bin) {
    if (logarithmic) {
      return Math.min(high, low * Math.pow(high / low, (double) bin / bins()));
    }
    double widths = (high - low) * bin;
    return low + (Double.isFinite(widths) ? widths / bins() : (high - low) / bins() * bin);
  }
}
