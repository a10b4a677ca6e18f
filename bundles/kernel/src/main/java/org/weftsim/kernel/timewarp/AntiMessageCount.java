package org.weftsim.kernel.timewarp;

import java.util.concurrent.atomic.LongAdder;

/** Counts the anti-messages that are on their way between workers, or held back. */
public final class AntiMessageCount {
  // Workers that roll back share no cache line for this. Only one that waits adds the parts up.
  private final LongAdder raised = new LongAdder();
  private final LongAdder lowered = new LongAdder();
  private volatile boolean awaited;

  public AntiMessageCount() {}

  public void add(long change) {
    if (change != 0) {
      (change > 0 ? raised : lowered).add(Math.abs(change));
    }
  }

  /** Returns no less than the count at some moment during the call, since both sums only grow. */
  public long count() {
    long gone = lowered.sum();
    return raised.sum() - gone;
  }

  /** Returns whether there is none, for a worker that is waiting until then. */
  boolean areOver() {
    boolean over = count() == 0;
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
