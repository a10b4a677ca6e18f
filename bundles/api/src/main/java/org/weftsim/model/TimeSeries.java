package org.weftsim.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Values with the times at which they were observed, for a plot. Each point takes 24 bytes. */
@State
public final class TimeSeries implements Statistic {
  private static final int TIME = 0;
  private static final int SUM = 1;
  private static final int COUNT = 2;
  private static final int STRIDE = 3;

  /** Timers of 0.1 add up to a hair under 0.8, and that sample belongs to the step from 0.8. */
  private static final double SLACK = 1e-6;

  /** Zero if every observation is a point. */
  private final double step;

  private double[] points = new double[0];
  private int used;
  private double from;

  /** Creates a series that keeps every observation. */
  public TimeSeries() {
    step = 0;
  }

  /**
   * Creates a series with one point for each step of time in which anything is observed. The point
   * has the step's start and the mean of its observations.
   */
  public TimeSeries(double step) {
    if (!(step > 0 && Double.isFinite(step))) {
      throw new IllegalArgumentException("a series' step is a time above 0, not " + step);
    }
    this.step = step;
  }

  /** Ignores what is observed before a time, and returns this series. */
  public TimeSeries warmUp(double end) {
    from = Moments.checkWarmUp(end, used > 0);
    return this;
  }

  /** Observes a finite value now. */
  public void add(double value) {
    Moments.finite(value);
    double now = VirtualTime.now();
    if (now >= from) {
      append(step == 0 ? now : Math.floor(now / step + SLACK) * step, value, 1);
    }
  }

  /** Adds the observations of another series with the same step, and returns this one. */
  public TimeSeries merge(TimeSeries other) {
    if (step != other.step) {
      throw new IllegalArgumentException(
          "series with different steps cannot be merged; create both with the same step");
    }
    double[] ours = Arrays.copyOf(points, used);
    double[] theirs = Arrays.copyOf(other.points, other.used);
    used = 0;
    int i = 0;
    int j = 0;
    while (i < ours.length || j < theirs.length) {
      if (j == theirs.length || (i < ours.length && ours[i + TIME] <= theirs[j + TIME])) {
        append(ours[i + TIME], ours[i + SUM], ours[i + COUNT]);
        i += STRIDE;
      } else {
        append(theirs[j + TIME], theirs[j + SUM], theirs[j + COUNT]);
        j += STRIDE;
      }
    }
    return this;
  }

  /** Returns the number of points. */
  public int size() {
    return used / STRIDE;
  }

  @Override
  public Snapshot.Series snapshot() {
    List<Double> times = new ArrayList<>();
    List<Double> values = new ArrayList<>();
    for (int i = 0; i < used; i += STRIDE) {
      times.add(points[i + TIME]);
      values.add(points[i + SUM] / points[i + COUNT]);
    }
    return new Snapshot.Series(times, values);
  }

  @Override
  public String toString() {
    return snapshot().toString();
  }

  private void append(double time, double sum, double count) {
    int last = used - STRIDE;
    if (step > 0 && last >= 0 && points[last + TIME] == time) {
      points[last + SUM] += sum;
      points[last + COUNT] += count;
      return;
    }
    if (used == points.length) {
      points = Arrays.copyOf(points, Math.max(4 * STRIDE, Math.multiplyExact(2, used)));
    }
    points[used + TIME] = time;
    points[used + SUM] = sum;
    points[used + COUNT] = count;
    used += STRIDE;
  }
}
