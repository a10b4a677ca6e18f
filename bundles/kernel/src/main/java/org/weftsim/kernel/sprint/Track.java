package org.weftsim.kernel.sprint;

import java.util.concurrent.atomic.AtomicLongArray;

/**
 * What the workers of one sprint share. A worker's clock promises that it will run nothing earlier,
 * and so send nothing for before that time plus the lookahead. Times are not negative, so their
 * bits order as they do.
 */
final class Track {
  /** Two cache lines, since processors fetch them in pairs. */
  private static final int STRIDE = 16;

  private static final int END = STRIDE;
  private static final int FOULED = END + 1;
  private static final int CLOCKS = 2 * STRIDE;

  private final AtomicLongArray words;
  private final int workers;
  private final double lookahead;

  Track(int workers, double start, double horizon, double lookahead) {
    this.words = new AtomicLongArray(CLOCKS + (workers + 1) * STRIDE);
    this.workers = workers;
    this.lookahead = lookahead;
    words.set(END, Double.doubleToRawLongBits(horizon));
    for (int worker = 0; worker < workers; worker++) {
      publish(worker, start);
    }
  }

  double lookahead() {
    return lookahead;
  }

  /** Sets a worker's clock. Its messages, and any end that it sets, must be published first. */
  void publish(int worker, double clock) {
    words.setRelease(CLOCKS + worker * STRIDE, Double.doubleToRawLongBits(clock));
  }

  /** Returns a time before which every message for a worker has been published. */
  double bound(int worker) {
    long slowest = Double.doubleToRawLongBits(Double.POSITIVE_INFINITY);
    for (int other = 0; other < workers; other++) {
      if (other != worker) {
        slowest = Math.min(slowest, words.getAcquire(CLOCKS + other * STRIDE));
      }
    }
    return Double.longBitsToDouble(slowest) + lookahead;
  }

  /** Returns the time that the sprint ends before. Read it after the {@link #bound}. */
  double end() {
    return Double.longBitsToDouble(words.get(END));
  }

  /**
   * Ends the sprint at the first time that nobody can have passed, given a clock yet to publish.
   */
  void endAfter(double clock) {
    words.accumulateAndGet(END, Double.doubleToRawLongBits(clock + lookahead), Math::min);
  }

  /** Says that the sprint has to be undone. */
  void foul() {
    words.set(FOULED, 1);
  }

  boolean isFouled() {
    return words.get(FOULED) != 0;
  }
}
