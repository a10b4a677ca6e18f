package org.weftsim.kernel.window;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.weftsim.run.OneCoreReason;
import org.weftsim.run.Outcome;

/** Guesses a lookahead, and runs windows on it. */
public interface WindowPlanner {
  /**
   * How a turn went.
   *
   * @param ending the run's, if an event has brought it
   * @param obstacle why further windows are of no use for now
   */
  record Turn(Outcome.@Nullable Reason ending, @Nullable OneCoreReason obstacle) {
    static final Turn FINE = new Turn(null, null);

    /** Returns a turn that has come to nothing. */
    public static Turn blockedBy(OneCoreReason obstacle) {
      return new Turn(null, obstacle);
    }
  }

  /**
   * At a cut with the LPs spread over the workers: tries to run events before a time, which the
   * next event precedes.
   *
   * @param insistent whether to run windows wherever they can, and not only where they should pay
   */
  Turn take(double horizon, boolean allThreads, boolean insistent, BooleanSupplier goOn);
}
