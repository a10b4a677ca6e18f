package org.weftsim.kernel.timewarp;

import java.util.concurrent.atomic.AtomicLong;

/** Counts the anti-messages that are on their way between workers, or held back. */
public final class AntiMessageCount {
  private final AtomicLong count = new AtomicLong();
  private volatile boolean awaited;

  public AntiMessageCount() {}

  public void add(long change) {
    count.addAndGet(change);
  }

  public long count() {
    return count.get();
  }

  /** Returns whether there is none, for a worker that is waiting until then. */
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
