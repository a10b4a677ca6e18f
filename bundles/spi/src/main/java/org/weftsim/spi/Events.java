package org.weftsim.spi;

import org.osgi.annotation.versioning.ProviderType;

/**
 * Tells an agenda about the events that it holds, and refuses any other. An event is a number that
 * is never zero.
 */
@ProviderType
public interface Events {
  /** Stands for no event. */
  int NONE = 0;

  /** Returns whether the first event has a lower key than the second. Compare times first. */
  boolean precedes(int event, int other);

  /**
   * Returns a hint for sorting events of one time by arithmetic. If an event precedes another of
   * the same time, its rank is not greater.
   */
  default double rank(int event) {
    return 0;
  }

  /** Returns the id of the LP that an event is for. */
  int target(int event);

  /** Says that the events in a range will run soon, so their memory can be fetched. */
  void prefetch(int[] events, int from, int to);
}
