package org.weftsim.kernel.stamped;

import java.util.concurrent.atomic.AtomicIntegerArray;
import org.weftsim.kernel.cut.IdleBackoff;

/**
 * Lets one worker have all the others stand still, between two of their events. It is far cheaper
 * than a cut, since nothing has to be undone for it. Workers are <i>at work</i> during their steps.
 */
final class Standstill {
  /** Two cache lines, since processors fetch them in pairs. */
  private static final int STRIDE = 32;

  private static final int CALLED = STRIDE;
  private static final int AT_WORK = 0;
  private static final int WAITING = 1;

  private final AtomicIntegerArray words;
  private final int workers;

  Standstill(int workers) {
    this.words = new AtomicIntegerArray((workers + 3) * STRIDE);
    this.workers = workers;
  }

  /** Begins a worker's step, or returns false if it has to stand still. */
  boolean enter(int worker) {
    if (isCalled()) {
      return false;
    }
    words.set(placeOf(worker, AT_WORK), 1);
    if (isCalled()) {
      leave(worker);
      return false;
    }
    return true;
  }

  void leave(int worker) {
    words.setRelease(placeOf(worker, AT_WORK), 0);
  }

  boolean isCalled() {
    return words.get(CALLED) != 0;
  }

  /** Returns true once no other worker is at work, or false if another has called first. */
  boolean call(int worker) {
    if (!words.compareAndSet(CALLED, 0, 1)) {
      return false;
    }
    IdleBackoff backoff = new IdleBackoff();
    for (int other = 0; other < workers; other++) {
      while (other != worker && words.get(placeOf(other, AT_WORK)) != 0) {
        backoff.pause();
      }
    }
    return true;
  }

  void end() {
    words.set(CALLED, 0);
  }

  /** Says whether a worker's event waits for a lock. */
  void setWaiting(int worker, boolean waiting) {
    words.set(placeOf(worker, WAITING), waiting ? 1 : 0);
  }

  /**
   * Returns whether an event that waits for a holder's lock must step back. In every cycle of
   * waiting workers, one waits for another with a lower number.
   */
  boolean mustYield(int worker, int holder) {
    return isCalled() || (holder < worker && isWaiting(holder));
  }

  /**
   * Lets a worker take the locks that the caller has just given up for it. The caller would
   * otherwise take them back first, again and again. It holds no lock, so it is in no cycle.
   */
  void letPass(int worker) {
    IdleBackoff backoff = new IdleBackoff();
    while (isWaiting(worker) && !isCalled()) {
      backoff.pause();
    }
  }

  private boolean isWaiting(int worker) {
    return words.get(placeOf(worker, WAITING)) != 0;
  }

  private static int placeOf(int worker, int word) {
    return (worker + 2) * STRIDE + word;
  }
}
