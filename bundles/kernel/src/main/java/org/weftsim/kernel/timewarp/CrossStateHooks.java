package org.weftsim.kernel.timewarp;

import java.util.List;

/** The events that touch other LPs, and may be suspended for that, as Time Warp sees them. */
public interface CrossStateHooks {
  /** Runs a batch until it ends, or one of its events is suspended. */
  void enclose(Runnable batch);

  /** Lets a suspended event go on. */
  void resume(int event);

  /** Returns whether the event that has just run has reached for another LP. */
  boolean isUnderWay();

  /**
   * Lets go of the peers of the event that has just run, once its sends have gone out. The protocol
   * frees those that were lent: now if the event has completed, and else when it is undone.
   */
  void end(int event, long slot, boolean ended);

  /** Hears that an event which has been suspended is being undone. It may still be. */
  void undone(int event);

  /** Returns the events that are suspended. */
  List<Integer> suspendedEvents();
}
