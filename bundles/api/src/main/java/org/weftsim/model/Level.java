package org.weftsim.model;

import org.weftsim.engine.Deferral;

/**
 * A quantity that holds its value between changes, such as the length of a queue. Its figures weigh
 * each value by how long it was held, from the level's creation up to now. So in {@code report}
 * they reach to the end time, however long ago the last change was.
 */
@State
public final class Level extends Moments implements Statistic {
  private double value;

  /** The sums cover the time before this. During the warm-up it is the warm-up's end. */
  private double since = VirtualTime.now();

  /** Creates a level that stands at 0. */
  public Level() {}

  /** Leaves the time before {@code end} out of the figures, and returns this level. */
  public Level warmUp(double end) {
    since = Math.max(VirtualTime.now(), checkWarmUp(end, weight > 0));
    return this;
  }

  /** Returns the present value. */
  public double value() {
    return value;
  }

  /** Changes the value to a finite one. */
  public void set(double next) {
    if (Deferral.isOffered(next) && Deferral.defer(this, this, Deferral.SET, next)) {
      return;
    }
    finite(next);
    double now = VirtualTime.now();
    if (now > since) {
      include(value, now - since);
      since = now;
    }
    value = next;
  }

  /** Raises the value, or lowers it by a negative amount. */
  public void add(double change) {
    if (!Deferral.isOffered(change) || !Deferral.defer(this, this, Deferral.ADD, change)) {
      set(value + change);
    }
  }

  /**
   * Pools another level's history up to now with this one's, and returns this one. A level made in
   * {@code report} has no history of its own, so merging each LP's into it describes a typical LP.
   * The mean of their total is the sum of their means.
   */
  public Level merge(Level other) {
    double open = other.open();
    include(other);
    if (open > 0) {
      include(other.value, open);
    }
    return this;
  }

  /** Returns the mean over time, or NaN if no time has been observed. */
  public double mean() {
    return figures().mean();
  }

  /** Returns the integral over time. */
  public double area() {
    return figures().sum();
  }

  /** A value that was held for no time counts towards neither the least nor the greatest. */
  @Override
  public Snapshot.TimeAverage snapshot() {
    Figures figures = figures();
    return new Snapshot.TimeAverage(
        figures.weight(),
        figures.mean(),
        Math.sqrt(figures.squares() / figures.weight()),
        figures.min(),
        figures.max());
  }

  @Override
  public String toString() {
    return snapshot().toString();
  }

  private Figures figures() {
    return figuresWith(value, open());
  }

  /** Returns how long the present value has counted. */
  double open() {
    return Math.max(0, VirtualTime.now() - since);
  }
}
