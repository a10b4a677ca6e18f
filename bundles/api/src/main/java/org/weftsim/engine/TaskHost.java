package org.weftsim.engine;

import org.jspecify.annotations.Nullable;

/** An LP of a model that has tasks. The weaver puts a class with this interface above each. */
@SuppressWarnings("IdentifierName") // The prefix keeps these apart from a model's own members.
public interface TaskHost {
  /** Runs an event: one of a task's, or one for {@code on}. */
  void weft$deliver(Object event);

  /** Returns a bound on the numbers of this LP's tasks. */
  int weft$slots();

  /**
   * Returns what a task waits for, then its stack, a line each; or null if no waiting task has the
   * number. It reads this LP alone, and runs none of the model's code.
   */
  @Nullable String weft$describe(int slot);
}
