package org.weftsim.kernel.control;

import org.weftsim.run.OneCoreReason;

/** Chooses how a run goes on. The run's leading thread calls it. */
public interface ModeController {
  /**
   * At a cut: returns the next step. If that needs the state in the other place, the run only moves
   * it, and asks again.
   */
  Step next();

  /** During a step in a parallel mode: returns whether it should go on. */
  boolean holds();

  /** Hears that windows are of no use for now. */
  void windowsBlocked(OneCoreReason obstacle);

  /** Returns whether the state moves only to be measured, and so may as well stay where it is. */
  boolean isTrying();

  /** Returns why the run does not use all threads now. */
  OneCoreReason reason();
}
