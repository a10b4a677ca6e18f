package org.weftsim.kernel.worker;

import java.util.OptionalInt;
import java.util.function.IntPredicate;
import org.weftsim.kernel.lp.Annex;

/**
 * Takes a group into and out of its life as its members' events demand. Nobody waits for the
 * members to arrive: an event that comes late for an era undoes the later ones.
 */
final class Eras {
  /** Undoes a unit's events from a key on. */
  interface Undoing {
    void undo(long row, long from);
  }

  private final Groups groups;
  private final Tally tally;
  private final History history;
  private final Taint taint;
  private final Undoing undoing;

  Eras(Parts parts, History history, Taint taint, Undoing undoing) {
    this.groups = parts.groups();
    this.tally = parts.tally();
    this.history = history;
    this.taint = taint;
    this.undoing = undoing;
  }

  /**
   * Brings a group to an era. Each unit that is blocked must give leave; if one does not, it has
   * taken the matter over, and this returns false.
   */
  boolean enter(Group group, Era wanted, IntPredicate leave) {
    // Or else the members could take turns at being lent, and keep a straggler out for ever.
    if (group.recalled.isPresent() && !givesLeave(group.recalled.getAsInt(), leave)) {
      return false;
    }
    group.recalled = OptionalInt.empty();
    if (group.era == wanted) {
      return true;
    }
    boolean back = wanted.compareTo(group.era) < 0;
    for (int unit : group.units()) {
      if (!givesLeave(unit, leave)) {
        group.recalled = back ? OptionalInt.of(unit) : group.recalled;
        return false;
      }
    }
    long rollbacks = tally.rollbacks;
    while (group.era != wanted) {
      step(group, group.era == Era.TIED ? wanted : Era.TIED, back);
    }
    if (tally.rollbacks > rollbacks) {
      tally.countStraggler(wanted);
    }
    return true;
  }

  private boolean givesLeave(int unit, IntPredicate leave) {
    return !Annex.has(groups.rowOfUnit(unit), Annex.BLOCKED) || leave.test(unit);
  }

  private void step(Group group, Era next, boolean back) {
    boolean tainted = false;
    for (int unit : group.units()) {
      long row = groups.rowOfUnit(unit);
      if (!back) {
        history.endChain(row);
      } else if (history.hasPassed(row, group.startOf(group.era))) {
        undoing.undo(row, group.startOf(group.era));
      }
      tainted |= taint.isMarked(row);
    }
    group.era = next;
    for (int unit : group.units()) {
      long row = groups.rowOfUnit(unit);
      taint.undone(row, tainted, true);
      Annex.clear(row, Annex.STUCK);
    }
  }
}
