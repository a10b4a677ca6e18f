package org.weftsim.kernel.group;

import java.util.EnumMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import org.weftsim.jit.DontInline;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.lp.LpControlBlock;
import org.weftsim.kernel.timewarp.DanglingReferenceGuard;
import org.weftsim.kernel.timewarp.GroupHooks;
import org.weftsim.kernel.timewarp.History;
import org.weftsim.kernel.timewarp.TimeWarpContext;
import org.weftsim.kernel.timewarp.TimeWarpCounts;
import org.weftsim.kernel.timewarp.UnitRollback;
import org.weftsim.memory.Stock;

/**
 * Moves a group between its phases as its members' events demand. Nobody waits for the members to
 * arrive: an event that comes late for a phase undoes the later ones.
 */
public final class GroupPhases implements GroupHooks {
  private final Stock view;
  private final Groups groups;
  private final TimeWarpCounts counts;
  private final History history;
  private final DanglingReferenceGuard guard;
  private final UnitRollback rollback;
  private final Map<GroupPhase, Long> stragglers = new EnumMap<>(GroupPhase.class);

  /** Creates one for a worker. */
  public GroupPhases(TimeWarpContext warp, Groups groups, History history, UnitRollback rollback) {
    this.view = warp.worker().view();
    this.groups = groups;
    this.counts = warp.counts();
    this.history = history;
    this.guard = warp.guard();
    this.rollback = rollback;
  }

  /** Returns the rollbacks of groups and their members that began in a phase. */
  public long stragglers(GroupPhase phase) {
    return stragglers.getOrDefault(phase, 0L);
  }

  @Override
  public boolean isInPhase(long slot) {
    Group group = groupOf(slot);
    return group.phase == group.phaseOf(slot);
  }

  @Override
  public boolean isOpenTo(long slot) {
    return groups.isOpenTo(Slot.target(slot), slot);
  }

  @Override
  public void countStraggler(long slot) {
    stragglers.merge(groupOf(slot).phase, 1L, Long::sum);
  }

  private Group groupOf(long slot) {
    return groups.groupOf(view.row(Slot.target(slot)));
  }

  @Override
  public boolean enter(long slot, IntPredicate leave) {
    Group group = groupOf(slot);
    return enter(group, group.phaseOf(slot), leave);
  }

  @DontInline
  boolean enter(Group group, GroupPhase wanted, IntPredicate leave) {
    // Or else the members could take turns at being lent, and keep a straggler out for ever.
    if (group.recalled.isPresent() && !givesLeave(group.recalled.getAsInt(), leave)) {
      return false;
    }
    group.recalled = OptionalInt.empty();
    if (group.phase == wanted) {
      return true;
    }
    boolean back = wanted.compareTo(group.phase) < 0;
    for (int unit : group.units()) {
      if (!givesLeave(unit, leave)) {
        group.recalled = back ? OptionalInt.of(unit) : group.recalled;
        return false;
      }
    }
    long rollbacks = counts.rollbacks();
    while (group.phase != wanted) {
      step(group, group.phase == GroupPhase.JOINED ? wanted : GroupPhase.JOINED, back);
    }
    if (counts.rollbacks() > rollbacks) {
      stragglers.merge(wanted, 1L, Long::sum);
    }
    return true;
  }

  private boolean givesLeave(int unit, IntPredicate leave) {
    return !LpControlBlock.has(groups.rowOfUnit(unit), LpControlBlock.BLOCKED) || leave.test(unit);
  }

  private void step(Group group, GroupPhase next, boolean back) {
    boolean marked = false;
    for (int unit : group.units()) {
      long row = groups.rowOfUnit(unit);
      if (!back) {
        history.endChain(row);
      } else if (history.hasPassed(row, group.startOf(group.phase))) {
        rollback.undo(row, group.startOf(group.phase));
      }
      marked |= guard.isMarked(row);
    }
    group.phase = next;
    for (int unit : group.units()) {
      long row = groups.rowOfUnit(unit);
      guard.undone(row, marked, true);
      LpControlBlock.clear(row, LpControlBlock.STUCK);
    }
  }
}
