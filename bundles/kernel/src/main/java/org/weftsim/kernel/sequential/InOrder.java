package org.weftsim.kernel.sequential;

import org.jspecify.annotations.Nullable;
import org.weftsim.run.Outcome;
import org.weftsim.spi.Key;

/** Runs events one by one in key order: this rank's, or those of all ranks. */
public interface InOrder {
  /**
   * Has every {@code start} run ahead of the events. Returns the ending, if that has brought it.
   */
  Outcome.@Nullable Reason start();

  /** Returns the key of this rank's next event, which may be a {@code start}. */
  Key nextKey();

  /**
   * Runs up to a number of events before a time: at least one, then more while no cut is asked for.
   * Returns the ending, if an event has brought it.
   */
  Outcome.@Nullable Reason run(long most, double horizon);

  /** Returns whether a key is that of a {@code start}. */
  static boolean isStart(Key key) {
    return key.time() == 0 && key.depth() == 0;
  }
}
