package org.weftsim.kernel.control;

import org.weftsim.run.OneCoreReason;

/** Keeps to one strategy in stocks, however it does. */
public record FixedController(Strategy strategy) implements ModeController {
  @Override
  public Step next() {
    return new Step(strategy, Step.Spread.ONE_THREAD, 1, true);
  }

  @Override
  public boolean holds() {
    return true;
  }

  @Override
  public void windowsBlocked(OneCoreReason obstacle) {
    // There is nothing else to choose.
  }

  @Override
  public boolean isTrying() {
    return false;
  }

  @Override
  public OneCoreReason reason() {
    return OneCoreReason.CHOSEN;
  }
}
