package org.weftsim.kernel.drive;

/** Chooses a run's gear. */
public interface Pace {
  /** Returns the gear from here on. */
  Gear gear();

  /**
   * Hears how far the run has come, and returns whether the gear stays as it is.
   *
   * @param nanos the wall time that it has run
   * @param meetings the rendezvous so far
   * @param share the part of its virtual time that has passed, or zero if that has no end
   */
  boolean advance(long nanos, long events, long meetings, double share);

  /** Hears that the run has come so far in sprints, which say nothing of any gear. */
  default void skipTo(long nanos, long events, long meetings) {}
}
