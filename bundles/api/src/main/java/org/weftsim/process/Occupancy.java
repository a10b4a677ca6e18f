package org.weftsim.process;

import org.weftsim.model.Level;
import org.weftsim.model.State;

/** How much of a capacity is in use over time. */
@State
final class Occupancy {
  final Level used = new Level();
  private final Level capacity = new Level();
  private double greatest;

  Occupancy(double capacity, double used) {
    setCapacity(capacity);
    this.used.set(used);
  }

  void warmUp(double end) {
    used.warmUp(end);
    capacity.warmUp(end);
  }

  void setUsed(double next) {
    if (Usage.readsOccupancy()) {
      used.set(next);
    }
  }

  void setCapacity(double next) {
    greatest = Math.max(greatest, next);
    if (greatest < Double.POSITIVE_INFINITY) {
      capacity.set(next);
    }
  }

  /** Refuses an endless wait for more than there has ever been room for. */
  void requirePossible(double amount) {
    if (amount > greatest) {
      throw new IllegalArgumentException(
          "a wait for "
              + amount
              + " could never end, since the capacity is "
              + greatest
              + "; ask for less, or give the wait a patience if the capacity will grow");
    }
  }

  double utilisation() {
    return greatest < Double.POSITIVE_INFINITY ? used.mean() / capacity.mean() : 0;
  }
}
