package org.weftsim.process;

import org.weftsim.model.Level;
import org.weftsim.model.State;
import org.weftsim.model.Tally;

/**
 * An amount of something that is all alike. Putters and takers are each served strictly in order.
 * Putting and taking also work outside a task, as long as they need not wait.
 */
@State
public final class Tank {
  private final FifoLine putters = new FifoLine();
  private final FifoLine takers = new FifoLine();
  private final LineStatistics ofPutters = new LineStatistics();
  private final LineStatistics ofTakers = new LineStatistics();
  private final Occupancy occupancy;
  private double capacity;
  private double level;

  /** Creates a tank with a capacity above zero, which may be infinite, and a level within that. */
  public Tank(double capacity, double level) {
    if (!(capacity > 0)) {
      throw new IllegalArgumentException("a tank's capacity is " + capacity + "; use more than 0");
    } else if (!(level >= 0 && level <= capacity && Double.isFinite(level))) {
      throw new IllegalArgumentException(
          "a tank's level is " + level + "; use a finite one from 0 to its capacity, " + capacity);
    }
    this.capacity = capacity;
    this.level = level;
    this.occupancy = new Occupancy(capacity, level);
  }

  /** Leaves the time before {@code end} out of the statistics, and returns this tank. */
  public Tank warmUp(double end) {
    occupancy.warmUp(end);
    ofPutters.warmUp(end);
    ofTakers.warmUp(end);
    return this;
  }

  /** Waits until there is room for the whole of an amount, and adds it. */
  @Waits(ifNeeded = true)
  public void put(double amount) {
    occupancy.requirePossible(amount);
    tryPut(amount, Wait.FOR_EVER);
  }

  /** The same, but returns false once the patience has run out. */
  @Waits(ifNeeded = true)
  public boolean tryPut(double amount, double patience) {
    return change(check(amount), putters, ofPutters, patience);
  }

  /** Waits until the whole of an amount is there, and takes it. */
  @Waits(ifNeeded = true)
  public void take(double amount) {
    occupancy.requirePossible(amount);
    tryTake(amount, Wait.FOR_EVER);
  }

  /** The same, but returns false once the patience has run out. */
  @Waits(ifNeeded = true)
  public boolean tryTake(double amount, double patience) {
    return change(-check(amount), takers, ofTakers, patience);
  }

  /** Returns the amount in the tank. */
  public double level() {
    return level;
  }

  /** Returns the most that there is room for. */
  public double capacity() {
    return capacity;
  }

  /** Changes the capacity, to zero or more. Nothing is spilt. */
  public void setCapacity(double next) {
    if (!(next >= 0)) {
      throw new IllegalArgumentException("a tank's capacity is " + next + "; use 0 or more");
    }
    capacity = next;
    occupancy.setCapacity(next);
    settle();
  }

  /** Returns how much more there is room for. */
  public double available() {
    return Math.max(0, capacity - level);
  }

  /** Returns the number of tasks that wait to take. */
  public int lineLength() {
    return takers.length();
  }

  /** Returns the mean level, as a share of the mean capacity. */
  public double utilisation() {
    return occupancy.utilisation();
  }

  /** Returns the level over time. It is for reading and merging only. */
  public Level busy() {
    return occupancy.used;
  }

  /** Returns the number of tasks that wait to take, over time. */
  public Level waiting() {
    return ofTakers.waiting;
  }

  /** Returns the waits of those who took an amount, the zero ones included. */
  public Tally waits() {
    return ofTakers.waits;
  }

  /** Returns the number of tasks that wait to put, over time. */
  public Level waitingToPut() {
    return ofPutters.waiting;
  }

  /** Returns the waits of those who put an amount, the zero ones included. */
  public Tally waitsToPut() {
    return ofPutters.waits;
  }

  private static double check(double amount) {
    if (!(amount >= 0 && Double.isFinite(amount))) {
      throw new IllegalArgumentException(
          "the amount is " + amount + "; use a finite one of 0 or more");
    }
    return amount;
  }

  private boolean change(double by, FifoLine line, LineStatistics statistics, double patience) {
    Checks.patience(patience);
    if (line.length() > 0 || !allows(by)) {
      return new Change(by, line, statistics).suspend(patience);
    }
    level += by;
    statistics.servedAtOnce();
    settle();
    return true;
  }

  private boolean allows(double change) {
    return change > 0 ? capacity - level >= change : level >= -change;
  }

  private void settle() {
    boolean served = true;
    while (served) {
      served = serveFirst(takers) || serveFirst(putters);
    }
    occupancy.used.set(level);
  }

  private boolean serveFirst(FifoLine line) {
    Change first = (Change) line.first();
    if (first == null || !allows(first.by)) {
      return false;
    }
    level += first.by;
    first.serve();
    return true;
  }

  /** A wait to raise the level, or to lower it by a negative amount. */
  private final class Change extends Transfer {
    final double by;

    Change(double by, FifoLine line, LineStatistics statistics) {
      super(line, statistics);
      this.by = by;
    }

    @Override
    void settle() {
      Tank.this.settle();
    }

    @Override
    boolean giveBack() {
      if (!allows(-by)) {
        return false;
      }
      level -= by;
      settle();
      return true;
    }

    @Override
    String what() {
      return by > 0 ? "room in a tank" : "an amount from a tank";
    }
  }
}
