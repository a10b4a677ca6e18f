package org.weftsim.kernel.group;

import java.util.List;
import java.util.Objects;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.weftsim.jit.DontInline;
import org.weftsim.kernel.exec.WorkerContext;
import org.weftsim.kernel.lp.LpControlBlock;
import org.weftsim.kernel.plugin.CheckedGroupLogs;
import org.weftsim.kernel.plugin.Provider;
import org.weftsim.kernel.timewarp.TimeWarpContext;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.spi.Grouping;

/** Keeps one worker's groups in step with the run's plan, and takes part in its surveys. */
public final class GroupMembership {
  private final WorkerContext worker;
  private final TimeWarpContext warp;
  private final Groups groups;
  private final GroupPlanner planner;
  private final GroupPhases phases;
  private final LongSupplier suspended;
  private List<Grouping> followed = List.of();
  private @Nullable Provider logging;
  private long formed;
  private long surveys;
  private long suspensions;
  private double firstUntil = Double.POSITIVE_INFINITY;

  public GroupMembership(
      TimeWarpContext warp,
      Groups groups,
      GroupPhases phases,
      GroupPlanner planner,
      LongSupplier suspended) {
    WorkerContext worker = warp.worker();
    this.suspended = suspended;
    this.worker = worker;
    this.warp = warp;
    this.groups = groups;
    this.planner = planner;
    this.phases = phases;
  }

  /** Has the groups from now on keep their logs with a plugin. There must be none now. */
  public void logWith(Provider plugin) {
    logging = plugin;
  }

  /** Hears that the worker has committed the events before a time. */
  @DontInline
  public void committed(double gvt) {
    if (gvt >= firstUntil) {
      dissolveBefore(gvt);
    }
    if (worker.id() == 0) {
      planner.startIfDue();
    }
    if (planner.started() > surveys) {
      surveys = planner.started();
      planner.handIn(warp.samples(), suspended.getAsLong() - suspensions, gvt);
      suspensions = suspended.getAsLong();
    }
    follow(gvt);
  }

  /** Forms those groups of the plan that are this worker's, and have time left. */
  @SuppressWarnings("ReferenceEquality") // Each plan is a new list.
  public void follow(double gvt) {
    List<Grouping> plan = planner.plan();
    if (plan == followed) {
      return;
    }
    followed = plan;
    for (Grouping grouping : plan) {
      if (grouping.until() > gvt && grouping.members().stream().allMatch(this::isFree)) {
        form(grouping);
      }
    }
  }

  private boolean isFree(int lp) {
    return worker.owns(lp) && !LpControlBlock.has(worker.view().row(lp), LpControlBlock.GROUPED);
  }

  private void form(Grouping grouping) {
    try {
      Group group =
          new Group(
              grouping,
              worker.view(),
              lps ->
                  new CheckedGroupLogs(
                      Objects.requireNonNull(logging),
                      worker.id(),
                      new MemberLogs(warp, groups, lps)));
      groups.add(group);
      firstUntil = Math.min(firstUntil, group.until());
      formed++;
    } catch (OutOfRoom e) {
      // The LPs go on meeting by rendezvous.
      worker.run().signals().reportShortage();
    }
  }

  /** Starts to count surveys anew, under another policy. */
  public void restart() {
    surveys = 0;
    suspensions = suspended.getAsLong();
  }

  /** Dissolves every group, at a cut. */
  public void dissolve() {
    dissolveBefore(Double.POSITIVE_INFINITY);
    followed = List.of();
  }

  /** Drops the groups whose lives have committed. */
  private void dissolveBefore(double gvt) {
    groups.removeIf(
        group ->
            group.until() <= gvt
                && (group.phase == GroupPhase.AFTER
                    || phases.enter(group, GroupPhase.AFTER, _ -> false)));
    firstUntil =
        groups.all().stream().mapToDouble(Group::until).min().orElse(Double.POSITIVE_INFINITY);
  }

  /** Returns how many groups have formed. */
  public long formed() {
    return formed;
  }

  public List<Grouping> current() {
    return groups.all().stream().map(group -> group.grouping).toList();
  }
}
