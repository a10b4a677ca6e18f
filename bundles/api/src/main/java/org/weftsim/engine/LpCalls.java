package org.weftsim.engine;

/** Lets an engine call an LP's protected methods, which are open to this package. */
public final class LpCalls {
  private LpCalls() {}

  /** Runs the LP's first event. */
  public static void start(LpBase<?> lp) {
    lp.start();
  }

  /** Runs an event. */
  @SuppressWarnings("unchecked") // The signature of send ties an event to its target.
  public static void on(LpBase<?> lp, Object event) {
    ((LpBase<Object>) lp).on(event);
  }
}
