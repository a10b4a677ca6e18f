package org.weftsim.kernel.group;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.lp.LpControlBlock;
import org.weftsim.kernel.timewarp.UnitHooks;
import org.weftsim.memory.Stock;

/** One worker's groups. */
@Contended
public final class Groups implements UnitHooks {
  private final Stock view;
  private final List<Group> all = new ArrayList<>();

  // By the index of a member. They grow on demand, since most models have no group.
  private @Nullable Group[] byIndex = {};
  private int[] memberNumbers = {};

  public Groups(Stock view) {
    this.view = view;
  }

  List<Group> all() {
    return all;
  }

  @Override
  public UnitHooks.GroupUnit of(long row) {
    return groupOf(row);
  }

  Group groupOf(long row) {
    return Objects.requireNonNull(byIndex[LpControlBlock.index(row)]);
  }

  @Override
  public int memberNumber(long row) {
    return memberNumbers[LpControlBlock.index(row)];
  }

  @Override
  public long rowOf(long slot) {
    long row = view.row(Slot.target(slot));
    return LpControlBlock.has(row, LpControlBlock.GROUPED) ? rowAt(row, slot) : row;
  }

  private long rowAt(long memberRow, long slot) {
    Group group = groupOf(memberRow);
    return group.phaseOf(slot) == GroupPhase.JOINED ? group.row : memberRow;
  }

  @Override
  public long presentRowOf(int lp) {
    long row = view.row(lp);
    return LpControlBlock.has(row, LpControlBlock.GROUPED)
            && groupOf(row).phase == GroupPhase.JOINED
        ? groupOf(row).row
        : row;
  }

  /** Returns whether an LP's group, if it has one, can take an event at a slot's key as it is. */
  public boolean isOpenTo(int lp, long slot) {
    long row = view.row(lp);
    if (!LpControlBlock.has(row, LpControlBlock.GROUPED)) {
      return true;
    }
    Group group = groupOf(row);
    return group.phase == group.phaseOf(slot) && group.recalled.isEmpty();
  }

  /** Returns the row of the unit that the ECS protocol knows by a number. */
  public long rowOfUnit(int unit) {
    return unit < 0 ? groupOf(view.row(~unit)).row : view.row(unit);
  }

  @Override
  public int unitOf(long slot) {
    long row = rowOf(slot);
    return LpControlBlock.has(row, LpControlBlock.GROUP) ? groupOf(row).unit() : Slot.target(slot);
  }

  @Override
  public boolean areJoined(int lp, int other) {
    long row = view.row(lp);
    long otherRow = view.row(other);
    return LpControlBlock.has(row, LpControlBlock.GROUPED)
        && LpControlBlock.has(otherRow, LpControlBlock.GROUPED)
        && groupOf(row).row == groupOf(otherRow).row
        && groupOf(row).phase == GroupPhase.JOINED;
  }

  void add(Group group) {
    all.add(group);
    for (int number = 0; number < group.lps.length; number++) {
      long row = view.row(group.lps[number]);
      int index = LpControlBlock.index(row);
      if (index >= byIndex.length) {
        byIndex = Arrays.copyOf(byIndex, 2 * index + 1);
        memberNumbers = Arrays.copyOf(memberNumbers, byIndex.length);
      }
      byIndex[index] = group;
      memberNumbers[index] = number;
      LpControlBlock.set(row, LpControlBlock.GROUPED);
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
            byIndex[LpControlBlock.index(view.row(lp))] = null;
            LpControlBlock.clear(view.row(lp), LpControlBlock.GROUPED);
          }
          group.free(view.pool());
          return true;
        });
  }
}
