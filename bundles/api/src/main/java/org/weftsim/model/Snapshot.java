package org.weftsim.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.weftsim.engine.SnapshotBase;

/**
 * What a {@link Statistic} held at one moment. Snapshots are for results and for locals: state
 * holds the statistics themselves. A figure that the data do not define, such as the mean of
 * nothing, is NaN. Later releases may add kinds.
 */
public sealed interface Snapshot extends Statistic, SnapshotBase {
  /**
   * Returns the single numbers that sum it up, by name, each a {@code Long} or a {@code Double}.
   */
  Map<String, Number> figures();

  @Override
  default Snapshot snapshot() {
    return this;
  }

  /**
   * The observations of a tally.
   *
   * @param deviation the sample standard deviation
   */
  record Summary(long count, double mean, double deviation, double min, double max)
      implements Snapshot {
    @Override
    public Map<String, Number> figures() {
      return spread("count", count, mean, deviation, min, max);
    }

    @Override
    public String toString() {
      return text(this);
    }
  }

  /**
   * The values of a level, each weighted by how long it was held.
   *
   * @param duration the virtual time observed; that of merged levels adds up
   */
  record TimeAverage(double duration, double mean, double deviation, double min, double max)
      implements Snapshot {
    @Override
    public Map<String, Number> figures() {
      return spread("duration", duration, mean, deviation, min, max);
    }

    @Override
    public String toString() {
      return text(this);
    }
  }

  /**
   * The observations of a histogram.
   *
   * @param edges one more than there are counts; a bin includes its lower edge and not its upper
   * @param below the observations under the first edge
   * @param above those at the last edge or over it
   */
  record Bins(Summary summary, List<Double> edges, List<Long> counts, long below, long above)
      implements Snapshot {
    /** Copies the lists. */
    public Bins {
      edges = List.copyOf(edges);
      counts = List.copyOf(counts);
      if (edges.size() != counts.size() + 1) {
        throw new IllegalArgumentException("a histogram has one more edge than it has counts");
      }
    }

    /**
     * Returns the value that a share of the observations lie below, taking those in a bin to be
     * spread evenly. What lies outside the edges counts as one more bin on either side, if it
     * spreads no wider than the bin beside it. Otherwise only the least and the greatest
     * observation are known there, and any other quantile is NaN.
     */
    public double quantile(double share) {
      if (!(share >= 0 && share <= 1)) {
        throw new IllegalArgumentException("a quantile's share is from 0 to 1, not " + share);
      }
      double rank = share * summary.count();
      long passed = 0;
      for (int bin = -1; bin <= counts.size(); bin++) {
        long count = bin < 0 ? below : bin == counts.size() ? above : counts.get(bin);
        if (count > 0 && reaches(passed + count, share)) {
          double from = bin < 0 ? summary.min() : Math.max(edges.get(bin), summary.min());
          double to =
              bin == counts.size() ? summary.max() : Math.min(edges.get(bin + 1), summary.max());
          return to - from <= widthNear(bin)
              ? from + (to - from) * Math.min(1, (rank - passed) / count)
              : extreme(share);
        }
        passed += count;
      }
      return Double.NaN;
    }

    @Override
    public Map<String, Number> figures() {
      Map<String, Number> figures = new LinkedHashMap<>(summary.figures());
      for (int percent : new int[] {50, 90, 95, 99}) {
        figures.put("p" + percent, quantile(percent / 100.0));
      }
      return Collections.unmodifiableMap(figures);
    }

    @Override
    public String toString() {
      return text(this) + (below + above == 0 ? "" : ", below " + below + ", above " + above);
    }

    /** Divides, since 7 of 100 are a share of 0.07 although 0.07 times 100 rounds to over 7. */
    private boolean reaches(long observations, double share) {
      return (double) observations / summary.count() >= share;
    }

    private double widthNear(int bin) {
      if (counts.isEmpty()) {
        return 0;
      }
      int inside = Math.clamp(bin, 0, counts.size() - 1);
      return edges.get(inside + 1) - edges.get(inside);
    }

    private double extreme(double share) {
      if (reaches(1, share)) {
        return summary.min();
      }
      return reaches(summary.count() - 1, share) ? Double.NaN : summary.max();
    }
  }

  /** The points of a time series, in order of time. */
  record Series(List<Double> times, List<Double> values) implements Snapshot {
    /** Copies the lists. */
    public Series {
      times = List.copyOf(times);
      values = List.copyOf(values);
      if (times.size() != values.size()) {
        throw new IllegalArgumentException("a series has one value for each time");
      }
    }

    @Override
    public Map<String, Number> figures() {
      Map<String, Number> figures = new LinkedHashMap<>();
      figures.put("points", (long) values.size());
      figures.put("last", values.isEmpty() ? Double.NaN : values.getLast());
      return Collections.unmodifiableMap(figures);
    }

    @Override
    public String toString() {
      return text(this);
    }
  }

  private static Map<String, Number> spread(
      String sizeName, Number size, double mean, double deviation, double min, double max) {
    Map<String, Number> figures = new LinkedHashMap<>();
    figures.put(sizeName, size);
    figures.put("mean", mean);
    figures.put("deviation", deviation);
    figures.put("min", min);
    figures.put("max", max);
    return Collections.unmodifiableMap(figures);
  }

  private static String text(Snapshot snapshot) {
    StringJoiner text = new StringJoiner(", ");
    snapshot.figures().forEach((name, value) -> text.add(name + " " + value));
    return text.toString();
  }
}
