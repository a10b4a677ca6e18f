package org.weftsim.kernel.sprint;

import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Outcome;

/** Decides when a run sprints, and on what lookahead. */
public interface SprintPace {
  /** For a run that never sprints. */
  SprintPace NEVER =
      new SprintPace() {
        @Override
        public boolean isDue() {
          return false;
        }

        @Override
        public Outcome.@Nullable Reason take(double horizon) {
          throw new IllegalStateException("no sprint is due");
        }
      };

  /** Returns whether the run should {@link #take} a turn at its next cut. */
  boolean isDue();

  /**
   * At a cut with the LPs spread over the workers: tries to run events before a time. Returns the
   * ending, if an event has brought it.
   */
  Outcome.@Nullable Reason take(double horizon);

  /** Hears that the run has gone from one cut to the next in another way. */
  default void passedOver() {}
}
