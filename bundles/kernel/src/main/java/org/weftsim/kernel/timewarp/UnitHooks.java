package org.weftsim.kernel.timewarp;

import org.weftsim.spi.GroupLogs;
import org.weftsim.spi.LpHistory;

/**
 * Says whose history an event goes into. A <em>unit</em> is what has a history and can be blocked:
 * a group for the events within its life, and else the LP.
 */
public interface UnitHooks {
  /** A group, as a unit. */
  interface GroupUnit extends LpHistory {
    /** Returns the row that stands for it, as an LP's does for that LP. */
    long row();

    GroupLogs logs();
  }

  /** Returns the row of the unit of an event or visit. */
  long rowOf(long slot);

  /** Returns the number by which the ECS protocol knows the unit of an event or visit. */
  int unitOf(long slot);

  /** Returns the row of the unit that an LP belongs to now. */
  long presentRowOf(int lp);

  /** Returns the group of a member's row, or of its own. */
  GroupUnit of(long row);

  /** Returns a member's place in its group. */
  int memberNumber(long row);

  /** Returns whether two of this worker's LPs are one unit now. */
  boolean areJoined(int lp, int other);
}
