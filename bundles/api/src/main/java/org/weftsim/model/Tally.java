package org.weftsim.model;

import org.weftsim.engine.Deferral;

/**
 * The count, mean and spread of observations such as waiting times, in constant space. A figure
 * that the observations do not define is NaN.
 */
@State
public final class Tally extends Moments implements Statistic {
  private double from;

  /** Creates a tally with no observations. */
  public Tally() {}

  /** Ignores what is observed before a time, and returns this tally. */
  public Tally warmUp(double end) {
    from = checkWarmUp(end, weight > 0);
    return this;
  }

  /** Observes a finite value. */
  public void add(double value) {
    if (Deferral.isOffered(value) && Deferral.defer(this, this, Deferral.ADD, value)) {
      return;
    }
    finite(value);
    if (isCounting()) {
      include(value, 1);
    }
  }

  /** Adds all that another tally has counted, and returns this one. */
  public Tally merge(Tally other) {
    include(other);
    return this;
  }

  /** Returns the number of observations. */
  public long count() {
    return (long) weight;
  }

  /** Returns their sum. */
  public double sum() {
    return figures().sum();
  }

  /** Returns their mean. */
  public double mean() {
    return figures().mean();
  }

  /** Returns their sample variance. */
  public double variance() {
    return weight < 2 ? Double.NaN : figures().squares() / (weight - 1);
  }

  /** Returns their sample standard deviation. */
  public double deviation() {
    return Math.sqrt(variance());
  }

  /** Returns the least of them. */
  public double min() {
    return weight == 0 ? Double.NaN : min;
  }

  /** Returns the greatest of them. */
  public double max() {
    return weight == 0 ? Double.NaN : max;
  }

  @Override
  public Snapshot.Summary snapshot() {
    return new Snapshot.Summary(count(), mean(), deviation(), min(), max());
  }

  @Override
  public String toString() {
    return snapshot().toString();
  }

  boolean isCounting() {
    return from == 0 || VirtualTime.now() >= from;
  }

  private Figures figures() {
    return figuresWith(0, 0);
  }
}
