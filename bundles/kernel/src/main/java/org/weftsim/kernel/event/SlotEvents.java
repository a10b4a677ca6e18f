package org.weftsim.kernel.event;

import jdk.internal.vm.annotation.Contended;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Rows;
import org.weftsim.memory.Stock;
import org.weftsim.spi.Events;

/** Shows slots to an agenda. */
@Contended
public final class SlotEvents implements Events {
  private final Stock view;
  private final Pool pool;

  /** Keeps the compiler from dropping loads whose only purpose is to fill the cache. */
  @SuppressWarnings("UnusedVariable")
  private long touched;

  /** Creates one for the worker that has the view. */
  public SlotEvents(Stock view) {
    this.view = view;
    this.pool = view.pool();
  }

  @Override
  public boolean precedes(int event, int other) {
    return Slot.precedes(pool.addressOf(event), pool.addressOf(other));
  }

  @Override
  public double rank(int event) {
    return Slot.rank(pool.addressOf(event));
  }

  @Override
  public int target(int event) {
    return Slot.target(pool.addressOf(event));
  }

  /** The loads of one event do not wait for those of another, so the cache misses overlap. */
  @Override
  public void prefetch(int[] events, int from, int to) {
    long sum = 0;
    for (int i = from; i < to; i++) {
      sum += target(events[i]);
    }
    for (int i = from; i < to; i++) {
      sum += Rows.touch(view.row(target(events[i])));
    }
    touched = sum;
  }
}
