package org.weftsim.run;

import org.weftsim.engine.LpBase;

/**
 * Follows the events of a run on the plain engine, as an attachment of its settings. The run's own
 * thread calls it. Such a run is for measuring, so the model's {@code report} is left out.
 */
public interface EventObserver {
  /** Comes before an LP's {@code start}. */
  void starting(LpBase<?> lp);

  /** Comes before an event, which its sender and that one's count of sends identify. */
  void running(LpBase<?> lp, Object event, double time, int sender, long count);

  /** Comes after the running event has sent one. */
  void sent(int from, int to, long count, double delay, Object event);

  /** Comes when the running event changes an LP's stream or timers. */
  void changed(int lp);

  /** Returns whether the run should end after the event that has just run. */
  boolean hasEnough();

  /** Comes after the last event of a run that has not failed. */
  void ended();
}
