package org.weftsim.kernel.control;

import org.weftsim.run.Mode;

/**
 * How a run goes on from a cut.
 *
 * @param events for a mode that runs events one by one, the most before the next cut
 * @param insistent whether to keep to the mode even where it cannot pay
 */
public record Step(Strategy strategy, Spread spread, long events, boolean insistent) {
  /** How much of the machine a step uses. */
  public enum Spread {
    /** One worker has every LP. */
    ONE_WORKER,
    /** The LPs are spread over the workers, and one thread steps them all. */
    ONE_THREAD,
    ALL_THREADS
  }

  public Mode mode() {
    return strategy.mode();
  }

  public boolean usesAllThreads() {
    return spread == Spread.ALL_THREADS;
  }
}
