package org.weftsim.kernel.timewarp;

import java.util.function.IntPredicate;

/** Moves the group of an event's LP between its phases. The LP must be in a group. */
public interface GroupHooks {
  /** Returns whether the group is in the event's phase. */
  boolean isInPhase(long slot);

  /** Returns whether the event may run with no call of {@link #enter}. */
  boolean isOpenTo(long slot);

  /**
   * Brings the group to the event's phase. Each unit that is blocked must give leave; if one does
   * not, it has taken the matter over, and this returns false.
   */
  boolean enter(long slot, IntPredicate leave);

  /** Counts a rollback that begins at the event. */
  void countStraggler(long slot);
}
