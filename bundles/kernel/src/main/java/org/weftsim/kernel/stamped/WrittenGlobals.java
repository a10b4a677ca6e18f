package org.weftsim.kernel.stamped;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.weftsim.globals.Promotions;
import org.weftsim.kernel.exec.RunSignals;
import org.weftsim.memory.Shapes;

/**
 * What the events of a window may do to the globals. A variable is read freely until an event tries
 * to change it, then takes sums until one tries more, and from then on is locked and stamped. That
 * changes only between windows.
 */
final class WrittenGlobals {
  /** What was written long ago may only be read now, which is far cheaper without stamps. */
  private static final int WINDOWS_PER_REVIEW = 64;

  private final RunSignals signals;
  private final Promotions promotions;

  private final Queue<Runnable> wishes = new ConcurrentLinkedQueue<>();
  private int windows;

  WrittenGlobals(Shapes shapes, RunSignals signals) {
    this.promotions = new Promotions(shapes);
    this.signals = signals;
  }

  /** Grants what events have asked for, and returns a filter over the types that may change. */
  long beginWindow() {
    if (wishes.isEmpty() && ++windows % WINDOWS_PER_REVIEW == 0) {
      promotions.review();
    }
    for (Runnable wish = wishes.poll(); wish != null; wish = wishes.poll()) {
      wish.run();
    }
    return promotions.types();
  }

  /** Returns whether the next window allows more than this one. */
  boolean isPromoting() {
    return !wishes.isEmpty();
  }

  Promotions promotions() {
    return promotions;
  }

  /** Asks for a range's promotion, on any worker's thread. */
  void promote(long ref, long at, long bytes) {
    if (!promotions.isVersioned(ref, at, bytes)) {
      boolean stamped = !promotions.isPlain(ref, at, bytes);
      wishes.add(() -> promotions.promote(ref, at, bytes, stamped));
      signals.requestCut();
    }
  }
}
