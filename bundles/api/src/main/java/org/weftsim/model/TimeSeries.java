package org.weftsim.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.weftsim.engine.Deferral;

/**
 * Values with the times at which they were observed, for a plot. A point takes 16 bytes, or 48 if
 * it sums up a step.
 */
@State
public final class TimeSeries implements Statistic {
  private static final int TIME = 0;
  private static final int SUM = 1;

  // Only the points of steps have these.
  private static final int COUNT = 2;
  private static final int LOST_SUM = 3;
  private static final int MIN = 4;
  private static final int MAX = 5;

  /** Timers of 0.1 add up to a hair under 0.8, and that sample belongs to the step from 0.8. */
  private static final double LEAST_SLACK = 1e-6;

  private static final double MOST_SLACK = 0.25;

  /** Zero if every observation is a point. */
  private final double step;

  private double[] points = new double[0];
  private int used;
  private double from;

  /** How early an observation may come for its step, as a share of a step. */
  private double slack = LEAST_SLACK;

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
    if (Deferral.isOffered(value) && Deferral.defer(this, this, Deferral.ADD, value)) {
      return;
    }
    Moments.finite(value);
    double now = VirtualTime.now();
    // Timers drift during the warm-up too.
    double time = step == 0 ? now : startOfStep(now);
    if (now < from) {
      return;
    } else if (step == 0) {
      append(time, value);
    } else {
      pool(time, value, 1, 0, value, value);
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
        take(ours, i);
        i += stride();
      } else {
        take(theirs, j);
        j += stride();
      }
    }
    return this;
  }

  /** Returns the number of points. */
  public int size() {
    return used / stride();
  }

  @Override
  public Snapshot.Series snapshot() {
    List<Double> times = new ArrayList<>();
    List<Double> values = new ArrayList<>();
    for (int i = 0; i < used; i += stride()) {
      times.add(points[i + TIME]);
      values.add(step == 0 ? points[i + SUM] : meanAt(i));
    }
    return new Snapshot.Series(times, values);
  }

  @Override
  public String toString() {
    return snapshot().toString();
  }

  private int stride() {
    return (step == 0 ? SUM : MAX) + 1;
  }

  /**
   * A repeated timer drifts without bound, but only by a few roundings from one sample to the next.
   * So the slack keeps that far ahead of the earliest sample yet, and observations at random times,
   * which all but never come so near its end, leave it as it is.
   */
  private double startOfStep(double now) {
    double steps = now / step;
    double rounding = Math.ulp(steps);
    double drift = Math.max(4 * rounding, Math.min(1024 * rounding, LEAST_SLACK));
    double whole = Math.floor(steps + Math.min(Math.max(slack, drift), MOST_SLACK));
    double needed = whole - steps + drift;
    if (needed > slack) {
      slack = needed;
    }
    return whole * step;
  }

  private double meanAt(int at) {
    double sum = points[at + SUM];
    double count = points[at + COUNT];
    double min = points[at + MIN];
    double max = points[at + MAX];
    double plain = sum / count;
    double corrected = plain + Rounding.meanAbove(plain, sum, points[at + LOST_SUM], count, 0);
    double tolerance = Rounding.tolerance(corrected, max - min);
    return Rounding.between(Rounding.choose(plain, corrected, tolerance), min, max);
  }

  private void take(double[] source, int at) {
    if (step == 0) {
      append(source[at + TIME], source[at + SUM]);
    } else {
      pool(
          source[at + TIME],
          source[at + SUM],
          source[at + COUNT],
          source[at + LOST_SUM],
          source[at + MIN],
          source[at + MAX]);
    }
  }

  private void pool(double time, double sum, double count, double lost, double min, double max) {
    int at = used - stride();
    if (at >= 0 && points[at + TIME] == time) {
      points[at + LOST_SUM] += lost + Rounding.lostInSum(points[at + SUM], sum);
      points[at + SUM] += sum;
      points[at + COUNT] += count;
      if (min < points[at + MIN]) {
        points[at + MIN] = min;
      }
      if (max > points[at + MAX]) {
        points[at + MAX] = max;
      }
      return;
    }
    at = append(time, sum);
    points[at + COUNT] = count;
    points[at + LOST_SUM] = lost;
    points[at + MIN] = min;
    points[at + MAX] = max;
  }

  /** Returns where the new point starts. */
  private int append(double time, double sum) {
    int at = used;
    if (at == points.length) {
      points = Arrays.copyOf(points, Math.max(4 * stride(), Math.multiplyExact(2, at)));
    }
    points[at + TIME] = time;
    points[at + SUM] = sum;
    used += stride();
    return at;
  }
}
