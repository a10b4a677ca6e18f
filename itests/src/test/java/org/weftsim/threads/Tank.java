package org.weftsim.threads;

import java.util.ArrayList;
import java.util.List;

/** An amount, with two strict lines. */
public final class Tank {
  private record Change(Waiter waiter, double by) {}

  private final List<Change> putters = new ArrayList<>();
  private final List<Change> takers = new ArrayList<>();
  private final Waiter.Order ofPutters = new Waiter.Order();
  private final Waiter.Order ofTakers = new Waiter.Order();
  private final double capacity;
  private double level;

  public Tank(double capacity, double level) {
    this.capacity = capacity;
    this.level = level;
  }

  public boolean tryPut(double amount, double patience) {
    return change(amount, putters, patience);
  }

  public boolean tryTake(double amount, double patience) {
    return change(-amount, takers, patience);
  }

  public double level() {
    return level;
  }

  private boolean change(double by, List<Change> line, double patience) {
    if (line.isEmpty() && apply(by)) {
      return settle();
    }
    Change change = new Change(new Waiter(), by);
    line.add(change);
    change.waiter.leave =
        () -> {
          line.remove(change);
          settle();
        };
    change.waiter.giveBack = () -> apply(-by) && settle();
    return change.waiter.await(patience);
  }

  private boolean apply(double by) {
    boolean fits = level + by >= 0 && level + by <= capacity;
    level += fits ? by : 0;
    return fits;
  }

  private boolean settle() {
    if (!takers.isEmpty() && apply(takers.getFirst().by)) {
      ofTakers.serve(takers.removeFirst().waiter);
      settle();
    } else if (!putters.isEmpty() && apply(putters.getFirst().by)) {
      ofPutters.serve(putters.removeFirst().waiter);
      settle();
    }
    return true;
  }
}
