package org.weftsim.process;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Suspension;
import org.weftsim.model.State;

/** What a suspended task waits for, unless that is only a delay. */
@State
abstract class Wait {
  static final double FOR_EVER = Double.POSITIVE_INFINITY;

  @Nullable Runner runner;
  double patience;

  /** Whether it has been met, and the task's event is on its way. */
  boolean served;

  /** Whether the patience has run out. */
  boolean expired;

  /** Its neighbours in a {@link FifoLine}. */
  @Nullable Wait previous;

  @Nullable Wait next;

  /** Suspends the task unless it has no patience. Returns what a wait that is not met does. */
  final boolean suspend(double longest) {
    if (longest > 0) {
      patience = longest;
      Suspension.begin(this);
    }
    return false;
  }

  final Runner runner() {
    return Objects.requireNonNull(runner);
  }

  /**
   * Joins its line. This comes once the task's frames are saved, so a refused wait does nothing.
   */
  abstract void begin();

  /** Leaves its line unserved. */
  abstract void leave();

  /** Undoes its being served, for an interruption, and returns whether that was possible. */
  abstract boolean giveBack();

  /** Returns whether it is still met, as the task is about to go on. */
  boolean confirm() {
    return true;
  }

  /** Returns what the method that began it returns. */
  @Nullable Object result(boolean met) {
    return met;
  }

  /** Returns what follows "waits for" in a message. */
  abstract String what();
}
