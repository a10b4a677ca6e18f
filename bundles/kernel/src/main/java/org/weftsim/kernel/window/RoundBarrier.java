package org.weftsim.kernel.window;

import java.util.concurrent.atomic.AtomicLongArray;
import org.weftsim.kernel.event.WorkerSet;

/**
 * What the workers of one window share. Each tells the others how many rounds it has run, and where
 * its packed events from the last few lie. What it sends in a round is for {@link #LAG} rounds
 * later or more, so a worker may begin a round while another is still in the one before.
 */
abstract sealed class RoundBarrier permits PairBarrier, TreeBarrier {
  static final int LAG = 2;

  /**
   * A sender knows that the packed events of a round have been collected once it is so far ahead.
   */
  static final int ROUNDS_KEPT = 2 * LAG;

  /** Two cache lines, since processors fetch them in pairs. */
  static final int STRIDE = 16;

  private static final int END = STRIDE;
  private static final int ABORTED = END + 1;

  private final AtomicLongArray words = new AtomicLongArray(3 * STRIDE);
  private final int workers;

  /** So many rounds may pass before every worker has heard of an end. */
  private final int notice;

  RoundBarrier(int workers, long rounds, int hops) {
    this.workers = workers;
    this.notice = LAG * hops;
    words.set(END, rounds);
  }

  /** Returns the barrier of a window that has a number of rounds at most. */
  static RoundBarrier of(int workers, long rounds) {
    return workers <= WorkerSet.FEW
        ? new PairBarrier(workers, rounds, 1)
        : new TreeBarrier(workers, rounds);
  }

  static int turnOf(long round) {
    return (int) round & (ROUNDS_KEPT - 1);
  }

  final int workers() {
    return workers;
  }

  /** Returns the workers to {@link #publish} a round to, given those that it has sent to. */
  abstract long audience(long receivers);

  /** Gives another the top of a bucket. The round's messages, and any end, must be public first. */
  abstract void publish(int from, int to, long round, long bucket);

  /** Ends a worker's round, once it has published to all of its audience. */
  abstract void endRound(int worker, long round);

  /** Returns whether all others have ended a number of rounds, as this worker has. */
  abstract boolean othersHaveRun(int worker, long rounds);

  /** Returns, once, the workers that may have published a bucket to another in a round. */
  abstract long takeSenders(int to, long round);

  /** Returns, once, the top of such a bucket, or zero. */
  abstract long takeBucket(int from, int to, long round);

  final boolean mayBegin(int worker, long round) {
    return othersHaveRun(worker, round - LAG + 1);
  }

  /** Returns the number of rounds. Ask once the worker {@link #mayBegin} the one in question. */
  final long end() {
    return words.get(END);
  }

  /** Ends the window at the first round that nobody can have begun, given one yet to publish. */
  final void endAfter(long round) {
    endAt(round + notice);
  }

  final void endAt(long rounds) {
    if (rounds < end()) {
      words.accumulateAndGet(END, rounds, Math::min);
    }
  }

  /** Says that the window has to be undone. */
  final void abort() {
    words.set(ABORTED, 1);
  }

  final boolean isAborted() {
    return words.get(ABORTED) != 0;
  }
}
