package org.weftsim.kernel.exec;

import jdk.internal.vm.annotation.Contended;

/**
 * How long a speculative event may run before it is suspected of looping for ever. It follows the
 * longest events that have ended, so a model of heavy events stays parallel.
 */
@Contended
final class FuelBudget {
  /** Loop turns and calls between two looks at the budget. */
  static final int FUEL = 1 << 16;

  private static final int LEAST_REFUELS = 4;
  private static final int MARGIN = 4;

  private long allowed = LEAST_REFUELS;
  private long spent;
  private long total;

  /** Counts a refuel, and returns whether the event is still within bounds. */
  boolean spend() {
    total++;
    return ++spent <= allowed;
  }

  /** Learns from the event that is over. */
  void settle(boolean completed) {
    if (spent != 0) {
      // One long event must not make every later doomed loop as long.
      allowed =
          completed ? Math.max(allowed, MARGIN * spent) : Math.max(LEAST_REFUELS, allowed / MARGIN);
      spent = 0;
    }
  }

  /** Returns whether the running event has refuelled. */
  boolean isDrawnOn() {
    return spent != 0;
  }

  long refuels() {
    return total;
  }
}
