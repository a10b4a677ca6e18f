package org.weftsim.engine;

/** Timers that a task keeps as a count of sends, which costs less in state than a key. */
public final class TaskTimers {
  private record Key(int lp, long count) implements TimerKey {}

  private TaskTimers() {}

  /** Sets a timer, and returns its count, which is never zero. */
  public static long set(int lp, double delay, Object event) {
    return Host.current().after(lp, delay, event).count();
  }

  /** Cancels a timer if it is pending. */
  public static void cancel(int lp, long count) {
    Host.current().cancel(new Key(lp, count));
  }
}
