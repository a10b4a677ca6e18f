package org.weftsim.kernel.exec;

/** What a runner tells its worker's part of the globals. */
public interface GlobalAccess extends RefusedWrites {
  /** Hears of a write at a cut; returns whether the event's later ones need announcing too. */
  boolean beforeCommittedWrite(long ref, long at, long bytes);

  /** Hears that an event which has touched versions is over, and publishes those that it made. */
  void end(boolean completed);

  /** Sets such an event aside. */
  void suspend(long slot);

  /** Takes it up again. */
  void resume(long slot);
}
