package org.weftsim.kernel.stamped;

import jdk.internal.vm.annotation.Contended;

/** What one worker has done in stamped windows. */
@Contended
final class StampedCounts {
  long executions;
  long undone;

  /** The touches that came too late, and so needed a standstill. */
  long conflicts;

  /** The events that it has taken from another's agenda. */
  long stolen;

  /** The events that it has added to another's. */
  long messages;

  /** The entries that it has touched next after another worker. */
  long sharedEntries;

  /** The sums and updates of statistics that it has left for a window's end. */
  long deferred;

  private long beforeRound;

  /** Returns the executions since the previous call. */
  long endRound() {
    long inRound = executions - beforeRound;
    beforeRound = executions;
    return inRound;
  }
}
