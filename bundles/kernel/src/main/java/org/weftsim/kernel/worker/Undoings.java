package org.weftsim.kernel.worker;

import java.util.concurrent.atomic.AtomicLong;

/** Counts the undoings that are on their way between workers, or held back. */
public final class Undoings {
  private final AtomicLong count = new AtomicLong();
  private volatile boolean awaited;

  Undoings() {}

  public void add(long change) {
    count.addAndGet(change);
  }

  public long count() {
    return count.get();
  }

  /** Returns whether there is none, for a worker that waits for that. */
  boolean areOver() {
    boolean over = count.get() == 0;
    if (!over && !awaited) {
      awaited = true;
    }
    return over;
  }

  /** Returns whether a worker has waited since the previous call. */
  public boolean takeAwaited() {
    boolean was = awaited;
    if (was) {
      awaited = false;
    }
    return was;
  }
}
