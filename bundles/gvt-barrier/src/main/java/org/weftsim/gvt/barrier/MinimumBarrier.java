package org.weftsim.gvt.barrier;

import org.weftsim.spi.Key;

/** A barrier that nobody blocks on, and that finds the least of the keys brought to it. */
final class MinimumBarrier {
  private final int workers;
  private Key least = Key.LAST;
  private volatile int arrived;
  private volatile long finished;

  /** It holds until every worker has seen it, since the next round needs them all. */
  private volatile Key result = Key.FIRST;

  MinimumBarrier(int workers) {
    this.workers = workers;
  }

  boolean isCalled() {
    return arrived > 0;
  }

  /** Brings a report, and returns the number of its round. */
  synchronized long arrive(Key report) {
    long round = finished;
    least = least.min(report);
    arrived = (arrived + 1) % workers;
    if (arrived == 0) {
      result = least;
      least = Key.LAST;
      finished = round + 1;
    }
    return round;
  }

  boolean hasFinished(long round) {
    return finished > round;
  }

  Key result() {
    return result;
  }
}
