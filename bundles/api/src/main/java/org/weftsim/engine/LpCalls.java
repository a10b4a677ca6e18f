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
    if (lp instanceof TaskHost host) {
      deliver(host, event);
    } else {
      ((LpBase<Object>) lp).on(event);
    }
  }

  private static void deliver(TaskHost host, Object event) {
    try {
      host.weft$deliver(event);
    } catch (Throwable thrown) {
      // An event may be given up while its task suspends, and the next one must not see that.
      Suspension.setUnderWay(false);
      throw thrown;
    }
  }
}
