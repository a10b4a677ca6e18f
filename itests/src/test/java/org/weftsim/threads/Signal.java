package org.weftsim.threads;

import java.util.ArrayList;
import java.util.List;

/** Something to wait for. */
public final class Signal {
  private final List<Waiter> line = new ArrayList<>();
  private final Waiter.Order order = new Waiter.Order();

  public Signal() {}

  public boolean tryAwait(double patience) {
    Waiter waiter = new Waiter();
    waiter.leave = () -> line.remove(waiter);
    line.add(waiter);
    return waiter.await(patience);
  }

  public void fire() {
    line.forEach(order::serve);
    line.clear();
  }
}
