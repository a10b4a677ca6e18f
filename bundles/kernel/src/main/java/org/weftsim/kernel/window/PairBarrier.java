package org.weftsim.kernel.window;

import java.util.concurrent.atomic.AtomicLongArray;
import org.weftsim.kernel.event.WorkerSet;

/** The barrier of a few workers: each tells each other, in one cache line and with no lock. */
final class PairBarrier extends RoundBarrier {
  /** Each pair has its count of rounds, and then its buckets. */
  private final AtomicLongArray pairs;

  /** Creates one for workers whose news reaches all ranks in so many steps. */
  PairBarrier(int workers, long rounds, int hops) {
    super(workers, rounds, hops);
    this.pairs = new AtomicLongArray((workers * workers + 2) * STRIDE);
  }

  @Override
  long audience(long receivers) {
    return WorkerSet.ALL;
  }

  @Override
  void publish(int from, int to, long round, long bucket) {
    pairs.setPlain(placeOf(from, to) + 1 + turnOf(round), bucket);
    pairs.setRelease(placeOf(from, to), round + 1);
  }

  @Override
  void endRound(int worker, long round) {
    // Publishing has told everybody.
  }

  @Override
  boolean othersHaveRun(int worker, long rounds) {
    for (int other = 0; other < workers(); other++) {
      if (other != worker && pairs.getAcquire(placeOf(other, worker)) < rounds) {
        return false;
      }
    }
    return true;
  }

  @Override
  long takeSenders(int to, long round) {
    return WorkerSet.ALL;
  }

  @Override
  long takeBucket(int from, int to, long round) {
    return pairs.getPlain(placeOf(from, to) + 1 + turnOf(round));
  }

  private int placeOf(int from, int to) {
    return (1 + from * workers() + to) * STRIDE;
  }
}
