package org.weftsim.model;

import org.osgi.annotation.versioning.ConsumerType;

/** A simulation: a public class with a no-argument constructor. */
@ConsumerType
public interface Model {
  /** Creates the LPs with {@code new}. Runs once, before time 0, and may do I/O. */
  void build();

  /** Gives the results. Runs once, after the last event, and may read all state and do I/O. */
  default void report(Results results) {}

  /** Returns the end time of a run that is given no {@code --until}. Asked after {@link #build}. */
  default double until() {
    return Double.POSITIVE_INFINITY;
  }

  /**
   * Returns the rank, from 0, that an LP goes to in a run on several. A negative number leaves that
   * to Weft, which gives each rank a block of neighbouring ids. Asked after {@link #build}, and
   * only in such runs, so it must change nothing.
   *
   * @param lp the LP's id
   */
  default int rankOf(int lp, int ranks) {
    return -1;
  }
}
