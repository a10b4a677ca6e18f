package org.weftsim.weaver.calls;

import org.weftsim.engine.SimulationThread;

/** Pays for a whole counted loop in advance, so that its body stays as the JIT likes it. */
public final class Fuel {
  private static final int TURNS_PER_UNIT = 8;

  private Fuel() {}

  /** Spends the fuel for a loop from one index to another. */
  public static void spend(int from, int to) {
    SimulationThread thread = (SimulationThread) Thread.currentThread();
    thread.fuel -= 1 + (int) (Math.max(0, (long) to - from) / TURNS_PER_UNIT);
    if (thread.fuel < 0) {
      thread.fuel = 0;
      thread.fuel = thread.host().refuel();
    }
  }
}
