package org.weftsim.weaver.calls;

import org.jspecify.annotations.Nullable;
import org.weftsim.engine.SimulationThread;

/**
 * Pays in advance: for a counted loop, so that its body stays as the JIT likes it, or for a call.
 */
public final class Fuel {
  private static final int TURNS_PER_UNIT = 8;

  /** Far more than an engine lets speculation spend at first, and still quickly paid. */
  private static final long MOST_PREPAID = 1 << 22;

  private Fuel() {}

  /** Spends the fuel for a call that makes or visits the elements from one index to another. */
  public static void prepay(long from, long to) {
    SimulationThread thread = (SimulationThread) Thread.currentThread();
    long units =
        to <= from ? 0 : Math.min(MOST_PREPAID, Long.divideUnsigned(to - from, TURNS_PER_UNIT));
    while (units > Math.max(0, thread.fuel)) {
      units -= thread.fuel;
      thread.fuel = 0;
      thread.fuel = thread.host().refuel();
    }
    thread.fuel -= (int) units;
  }

  /** The same for repeating a text. */
  public static void prepay(@Nullable String text, int times) {
    prepay(0, text == null ? 0 : (long) text.length() * times);
  }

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
