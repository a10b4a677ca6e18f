package org.weftsim.engine;

/**
 * Lets the API's statistics put off an update that nobody reads, so that the events which share one
 * do not depend on each other. The engine later calls the same method again, in key order and with
 * the event's time.
 */
public final class Deferral {
  /** The operation {@code add(double)}. */
  public static final int ADD = 0;

  /** The operation {@code set(double)}. */
  public static final int SET = 1;

  /** No sum overflows for a smaller value, so a deferred update cannot fail. */
  private static final double LARGEST = 1e290;

  /** What an engine does with such an update. */
  public interface Taker {
    /** See {@link Deferral#defer}. */
    boolean defer(Object guard, Object statistic, int operation, double value);
  }

  private Deferral() {}

  /** Returns whether {@link #defer} is worth a call. */
  public static boolean isOffered(double value) {
    return Thread.currentThread() instanceof SimulationThread thread
        && thread.deferrals != null
        && Math.abs(value) < LARGEST;
  }

  /**
   * Returns true if the engine has taken an update over.
   *
   * @param guard an object of which every reader of the statistic reads a field that can change
   */
  public static boolean defer(Object guard, Object statistic, int operation, double value) {
    Taker taker = SimulationThread.current().deferrals;
    return taker != null && taker.defer(guard, statistic, operation, value);
  }

  /** Returns the name of an operation's method. */
  public static String methodOf(int operation) {
    return operation == ADD ? "add" : "set";
  }
}
