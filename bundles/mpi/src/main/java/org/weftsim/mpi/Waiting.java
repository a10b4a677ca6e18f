package org.weftsim.mpi;

import java.util.concurrent.locks.LockSupport;

/**
 * How a rank waits for a frame: it spins, yields, and at last sleeps. A yield to a process that has
 * work costs a whole time slice, whereas a sleeper is woken ahead of it. So after a slow yield the
 * rank sleeps for a while instead.
 */
final class Waiting {
  private static final int SPINS = 32;
  private static final int YIELDS = 1 << 13;
  private static final int NAPS = 1 << 11;
  private static final long NAP_NANOS = 10_000;
  private static final long SLEEP_NANOS = 1_000_000;
  private static final long SLOW_YIELD_NANOS = 1_000_000;

  /** Sleeping lasts this many times as long as the slow yield did. */
  private static final int CAUTION = 8;

  private volatile long crowdedUntil = System.nanoTime();

  @SuppressWarnings("ThreadPriorityCheck") // Only speed depends on the yield.
  void pause(int times) {
    if (times < SPINS) {
      Thread.onSpinWait();
      return;
    }
    long began = System.nanoTime();
    if (times >= YIELDS || began - crowdedUntil < 0) {
      LockSupport.parkNanos(times < YIELDS + NAPS ? NAP_NANOS : SLEEP_NANOS);
      return;
    }
    Thread.yield();
    long took = System.nanoTime() - began;
    if (took > SLOW_YIELD_NANOS) {
      crowdedUntil = began + CAUTION * Math.min(took, CAUTION * SLOW_YIELD_NANOS);
    }
  }
}
