package org.weftsim.run;

import java.util.Optional;

/** A run that has started. Any thread may call it. */
public interface Run {
  /** How far a run has come; {@code until} is NaN while the model is being built. */
  record Progress(double time, double until, long events) {}

  /** Returns a recent view of the committed progress. */
  Progress progress();

  /** Returns the means to steer the run, if its engine has them. */
  default Optional<Steering> steering() {
    return Optional.empty();
  }

  /** Asks the run to end soon, with a failure of the kind {@code INTERRUPTED}. */
  void interrupt();

  /**
   * Waits for the end. All of the model's committed output has been written and flushed by then.
   *
   * @throws RunFailure if the run did not reach one of the four endings
   */
  Outcome await();
}
