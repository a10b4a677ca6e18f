package org.weftsim.process;

/**
 * An amount of something that is all alike. Putters and takers are each served strictly in order.
 * Putting and taking also work outside a task, as long as they need not wait.
 */
public final class Tank extends Buffer {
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
    super(capacity, level);
    this.capacity = capacity;
    this.level = level;
  }

  /** Leaves the time before {@code end} out of the statistics, and returns this tank. */
  public Tank warmUp(double end) {
    warmUpAll(end);
    return this;
  }

  /** Waits until there is room for the whole of an amount, and adds it. */
  @Waits(ifNeeded = true)
  public void put(double amount) {
    requirePossible(amount);
    tryPut(amount, Wait.FOR_EVER);
  }

  /** The same, but returns false once the patience has run out. */
  @Waits(ifNeeded = true)
  public boolean tryPut(double amount, double patience) {
    return change(check(amount), true, patience);
  }

  /** Waits until the whole of an amount is there, and takes it. */
  @Waits(ifNeeded = true)
  public void take(double amount) {
    requirePossible(amount);
    tryTake(amount, Wait.FOR_EVER);
  }

  /** The same, but returns false once the patience has run out. */
  @Waits(ifNeeded = true)
  public boolean tryTake(double amount, double patience) {
    return change(-check(amount), false, patience);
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

  @Override
  public String toString() {
    return "Tank[" + level + " of " + capacity + lines();
  }

  private void requirePossible(double amount) {
    if (amount > capacity) {
      occupancy.requirePossible(amount);
    }
  }

  private static double check(double amount) {
    if (!(amount >= 0 && Double.isFinite(amount))) {
      throw new IllegalArgumentException(
          "the amount is " + amount + "; use a finite one of 0 or more");
    }
    return amount;
  }

  private boolean change(double by, boolean puts, double patience) {
    Checks.patience(patience);
    if ((waiters > 0 && line(puts).length() > 0) || !allows(by)) {
      return new Change(by, puts).suspend(patience);
    }
    level += by;
    statistics(puts).servedAtOnce();
    settle();
    return true;
  }

  private boolean allows(double change) {
    return change > 0 ? capacity - level >= change : level >= -change;
  }

  @Override
  void settle() {
    boolean served = waiters > 0;
    while (served) {
      served = serveFirst(takers) || serveFirst(putters);
    }
    occupancy.setUsed(level);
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

    Change(double by, boolean puts) {
      super(Tank.this, puts);
      this.by = by;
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
