package org.weftsim.kernel.drive;


/** Chooses a run's gear, from the time that it has run and the events that it has got through. */
public interface Pace {
  /** Returns the gear from here on. */
  Gear gear();

  /** Hears how far the run has come, and returns whether the gear stays as it is. */
  boolean advance(long nanos, long events);
}
