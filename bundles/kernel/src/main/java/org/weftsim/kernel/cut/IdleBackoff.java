package org.weftsim.kernel.cut;

import java.util.concurrent.locks.LockSupport;

/** Waits for another thread: spins first, then yields the core, then sleeps. */
public final class IdleBackoff {
  private static final int SPINS = 128;
  private static final int YIELDS = 4096;
  private static final long SLEEP_NANOS = 50_000;

  private int turns;

  /** Creates one for a wait that has just begun. */
  public IdleBackoff() {}

  void reset() {
    turns = 0;
  }

  /** Returns whether the wait has become a long one. */
  boolean isSleepy() {
    return turns >= SPINS + YIELDS;
  }

  @SuppressWarnings("ThreadPriorityCheck") // Only speed depends on the yield.
  public void pause() {
    if (isSleepy()) {
      LockSupport.parkNanos(SLEEP_NANOS);
    } else if (turns++ < SPINS) {
      Thread.onSpinWait();
    } else {
      Thread.yield();
    }
  }
}
