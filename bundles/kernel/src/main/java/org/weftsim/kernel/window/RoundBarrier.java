package org.weftsim.kernel.window;

import java.util.concurrent.atomic.AtomicLongArray;

/**
 * What the workers of one window share. Each tells the others how many rounds it has run, and where
 * its packed events from the last few lie. What it sends in a round is for {@link #LAG} rounds
 * later or more, so a worker may begin a round while another is still in the one before.
 */
final class RoundBarrier {
  static final int LAG = 2;

  /**
   * A sender knows that the packed events of a round have been collected once it is so far ahead.
   */
  static final int ROUNDS_KEPT = 2 * LAG;

  /** Two cache lines, since processors fetch them in pairs. */
  private static final int STRIDE = 16;

  private static final int END = STRIDE;
  private static final int ABORTED = END + 1;

  /** Each pair has its count of rounds, and then its buckets. */
  private static final int PAIRS = 2 * STRIDE;

  private final AtomicLongArray words;
  private final int workers;

  /** Creates the barrier of a window that has a number of rounds at most. */
  RoundBarrier(int workers, long rounds) {
    this.words = new AtomicLongArray(PAIRS + (workers * workers + 1) * STRIDE);
    this.workers = workers;
    words.set(END, rounds);
  }

  int workers() {
    return workers;
  }

  /** Ends a round. Its messages, and any end that it sets, must be published first. */
  void publish(int from, int to, long round, long bucket) {
    words.setPlain(placeOfBucket(from, to, round), bucket);
    words.setRelease(placeOf(from, to), round + 1);
  }

  /** Returns whether all others have published a number of rounds to a worker. */
  boolean othersHaveRun(int worker, long rounds) {
    for (int other = 0; other < workers; other++) {
      if (other != worker && words.getAcquire(placeOf(other, worker)) < rounds) {
        return false;
      }
    }
    return true;
  }

  boolean mayBegin(int worker, long round) {
    return othersHaveRun(worker, round - LAG + 1);
  }

  /** Returns the top of the bucket that one worker has published to another. */
  long bucket(int from, int to, long round) {
    return words.getPlain(placeOfBucket(from, to, round));
  }

  private int placeOf(int from, int to) {
    return PAIRS + (from * workers + to) * STRIDE;
  }

  private int placeOfBucket(int from, int to, long round) {
    return placeOf(from, to) + 1 + ((int) round & (ROUNDS_KEPT - 1));
  }

  /** Returns the number of rounds. Ask once the worker {@link #mayBegin} the one in question. */
  long end() {
    return words.get(END);
  }

  /** Ends the window at the first round that nobody can have begun, given one yet to publish. */
  void endAfter(long round) {
    words.accumulateAndGet(END, round + LAG, Math::min);
  }

  /** Says that the window has to be undone. */
  void abort() {
    words.set(ABORTED, 1);
  }

  boolean isAborted() {
    return words.get(ABORTED) != 0;
  }
}
