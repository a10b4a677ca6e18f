package org.weftsim.kernel.worker;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.lp.Annex;
import org.weftsim.memory.Stock;

/**
 * One worker's groups. A <em>unit</em> is what has a history and can be blocked: a group for the
 * events within its life, and else the LP.
 */
@Contended
final class Groups {
  private final Stock view;
  private final List<Group> all = new ArrayList<>();

  // By the index of a member. They grow on demand, since most models have no group.
  private @Nullable Group[] byIndex = {};
  private int[] memberNumbers = {};

  Groups(Stock view) {
    this.view = view;
  }

  List<Group> all() {
    return all;
  }

  /** Returns the group of a member's row, or of its own. */
  Group of(long row) {
    return Objects.requireNonNull(byIndex[Annex.index(row)]);
  }

  int memberNumber(long row) {
    return memberNumbers[Annex.index(row)];
  }

  /** Returns the row of the unit of an event or visit. */
  long rowOf(long slot) {
    long row = view.row(Slot.target(slot));
    return Annex.has(row, Annex.GROUPED) ? rowAt(row, slot) : row;
  }

  private long rowAt(long memberRow, long slot) {
    Group group = of(memberRow);
    return group.eraOf(slot) == Era.TIED ? group.row : memberRow;
  }

  /** Returns the row of the unit that an LP belongs to in its present era. */
  long presentRowOf(int lp) {
    long row = view.row(lp);
    return Annex.has(row, Annex.GROUPED) && of(row).era == Era.TIED ? of(row).row : row;
  }

  long rowOfUnit(int unit) {
    return unit < 0 ? of(view.row(~unit)).row : view.row(unit);
  }

  int unitOf(long slot) {
    long row = rowOf(slot);
    return Annex.has(row, Annex.GROUP) ? of(row).unit() : Slot.target(slot);
  }

  /**
   * Returns whether one of this worker's LPs is in the same group as another, and both are tied.
   */
  boolean areTied(int lp, int other) {
    long row = view.row(lp);
    long otherRow = view.row(other);
    return Annex.has(row, Annex.GROUPED)
        && Annex.has(otherRow, Annex.GROUPED)
        && of(row).row == of(otherRow).row
        && of(row).era == Era.TIED;
  }

  void add(Group group) {
    all.add(group);
    for (int number = 0; number < group.lps.length; number++) {
      long row = view.row(group.lps[number]);
      int index = Annex.index(row);
      if (index >= byIndex.length) {
        byIndex = Arrays.copyOf(byIndex, 2 * index + 1);
        memberNumbers = Arrays.copyOf(memberNumbers, byIndex.length);
      }
      byIndex[index] = group;
      memberNumbers[index] = number;
      Annex.set(row, Annex.GROUPED);
    }
  }

  /** Removes the groups that pass a test. */
  void removeIf(Predicate<Group> test) {
    all.removeIf(
        group -> {
          if (!test.test(group)) {
            return false;
          }
          for (int lp : group.lps) {
            byIndex[Annex.index(view.row(lp))] = null;
            Annex.clear(view.row(lp), Annex.GROUPED);
          }
          group.free(view.pool());
          return true;
        });
  }
}
