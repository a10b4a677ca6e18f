package org.weftsim.kernel.worker;

import java.util.List;
import org.weftsim.kernel.lp.Annex;
import org.weftsim.kernel.share.Surveyor;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.spi.internal.Grouping;

/** Keeps one worker's groups in step with the run's plan, and takes part in its surveys. */
final class Ties {
  private final Parts parts;
  private final Groups groups;
  private final Surveyor surveyor;
  private final Eras eras;
  private List<Grouping> followed = List.of();
  private long surveys;
  private long suspensions;
  private double firstUntil = Double.POSITIVE_INFINITY;

  Ties(Parts parts, Eras eras) {
    this.parts = parts;
    this.groups = parts.groups();
    this.surveyor = parts.commons().surveyor();
    this.eras = eras;
  }

  /** Hears that the worker has committed the events before a time. */
  void committed(double gvt) {
    if (gvt >= firstUntil) {
      untie(gvt);
    }
    if (parts.id() == 0) {
      surveyor.startIfDue();
    }
    if (surveyor.started() > surveys) {
      surveys = surveyor.started();
      surveyor.handIn(parts.notes(), parts.tally().suspensions - suspensions, gvt);
      suspensions = parts.tally().suspensions;
    }
    follow(gvt);
  }

  /** Forms those groups of the plan that are this worker's, and have time left. */
  @SuppressWarnings("ReferenceEquality") // Each plan is a new list.
  void follow(double gvt) {
    List<Grouping> plan = surveyor.plan();
    if (plan == followed) {
      return;
    }
    followed = plan;
    for (Grouping grouping : plan) {
      if (grouping.until() > gvt && grouping.members().stream().allMatch(this::isFree)) {
        tie(grouping);
      }
    }
  }

  private boolean isFree(int lp) {
    return parts.placement().workerOf(lp) == parts.id()
        && !Annex.has(parts.view().row(lp), Annex.GROUPED);
  }

  private void tie(Grouping grouping) {
    try {
      Group group =
          new Group(grouping, parts.view(), lps -> surveyor.newLogs(new MemberLogs(parts, lps)));
      groups.add(group);
      firstUntil = Math.min(firstUntil, group.until());
      parts.tally().groupsFormed++;
    } catch (OutOfRoom e) {
      // The LPs go on meeting by rendezvous.
      parts.stage().signals().reportShortage();
    }
  }

  /** Starts to count surveys anew, under another policy. */
  void restart() {
    surveys = 0;
    suspensions = parts.tally().suspensions;
  }

  /** Dissolves every group, at a cut. */
  void dissolve() {
    untie(Double.POSITIVE_INFINITY);
    followed = List.of();
  }

  /** Drops the groups whose lives have committed. */
  private void untie(double gvt) {
    groups.removeIf(
        group ->
            group.until() <= gvt
                && (group.era == Era.AFTER || eras.enter(group, Era.AFTER, _ -> false)));
    firstUntil =
        groups.all().stream().mapToDouble(Group::until).min().orElse(Double.POSITIVE_INFINITY);
  }

  List<Grouping> current() {
    return groups.all().stream().map(group -> group.grouping).toList();
  }
}
