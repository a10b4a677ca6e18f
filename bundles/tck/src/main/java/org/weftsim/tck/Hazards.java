package org.weftsim.tck;

import java.util.Random;

/** Makes the fakes fail where a run's own memory or stack could. */
final class Hazards {
  /** Memory is short. */
  static final class Shortage extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /** The model has left too little stack. */
  static final class Overflow extends StackOverflowError {
    private static final long serialVersionUID = 1;
  }

  private final Random random;
  private final boolean enabled;
  private boolean memoryAtRisk;
  private boolean stackAtRisk;

  Hazards(Random random, boolean enabled) {
    this.random = random;
    this.enabled = enabled;
  }

  /**
   * Runs a call of the plugin's, and returns whether it got through. A hazard must pass out of it.
   */
  boolean survives(boolean underModelCode, Runnable call) {
    memoryAtRisk = enabled && random.nextInt(8) == 0;
    stackAtRisk = enabled && underModelCode && random.nextInt(40) == 0;
    try {
      call.run();
      return true;
    } catch (Shortage | Overflow e) {
      return false;
    } finally {
      memoryAtRisk = false;
      stackAtRisk = false;
    }
  }

  /** A run's allocator makes sure of some stack, so nothing overflows just after it. */
  void beforeAllocation() {
    beforeCall();
    stackAtRisk = false;
    if (memoryAtRisk && random.nextBoolean()) {
      throw new Shortage();
    }
  }

  void beforeCall() {
    if (stackAtRisk && random.nextInt(4) == 0) {
      throw new Overflow();
    }
  }
}
