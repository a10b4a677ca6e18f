package org.weftsim.kernel;

import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Outcome;
import org.weftsim.engine.Settings;
import org.weftsim.kernel.cut.Lineup;
import org.weftsim.kernel.cut.Reclaimer;
import org.weftsim.kernel.cut.Sequence;
import org.weftsim.kernel.cut.Team;
import org.weftsim.kernel.drive.Driver;
import org.weftsim.kernel.drive.Gear;
import org.weftsim.kernel.drive.Pace;
import org.weftsim.kernel.drive.WarmUp;
import org.weftsim.kernel.host.Signals;
import org.weftsim.kernel.sprint.MeasuredSprints;
import org.weftsim.kernel.sprint.SeededSprints;
import org.weftsim.kernel.sprint.SprintPace;
import org.weftsim.kernel.sprint.Sprints;

/** Takes a run from one cut to the next: some events at the cut, then a phase of speculation. */
final class Stride {
  /** Sequential running looks at the clock about this often. */
  private static final long NANOS_PER_SPELL = 2_000_000;

  private final Team team;
  private final Signals signals;
  private final Sequence sequence;
  private final Reclaimer reclaimer;
  private final Lineup lineup;
  private final Driver driver;
  private final LongSupplier nanosRun;
  private final boolean speculates;
  private final Pace pace;
  private final SprintPace sprintPace;
  private final Stretch stretch;
  private long spell = 1;
  private long cuts;

  Stride(
      Team team,
      Sequence sequence,
      Reclaimer reclaimer,
      Lineup lineup,
      Driver driver,
      Order order,
      LongSupplier nanosRun) {
    boolean checked = order.settings().check().isPresent();
    this.team = team;
    this.signals = team.stage().signals();
    this.sequence = sequence;
    this.reclaimer = reclaimer;
    this.lineup = lineup;
    this.driver = driver;
    this.nanosRun = nanosRun;
    this.speculates = team.workers() > 1 || checked;
    this.pace = order.newPace(team.workers());
    this.sprintPace = sprintPaceFor(order);
    this.stretch = new Stretch(checked);
  }

  /** A sprint uses few of the plugins, so whoever has chosen one gets none. */
  private SprintPace sprintPaceFor(Order order) {
    if (team.workers() == 1 || team.stage().program().callsC()) {
      return SprintPace.NEVER;
    }
    Sprints sprints = new Sprints(team, sequence, reclaimer, driver);
    Settings settings = order.settings();
    if (settings.check().isPresent()) {
      return new SeededSprints(sprints, team, lineup, settings.check().getAsLong());
    }
    boolean chosen = settings.workers().isPresent();
    return order.leavesPluginsToWeft() && order.cores() > 1
        ? new MeasuredSprints(
            sprints, team, sequence, lineup, new WarmUp(order.warmUp()), nanosRun, chosen)
        : SprintPace.NEVER;
  }

  /** Returns the number of phases of speculation event by event, each of which ended in a cut. */
  long cuts() {
    return cuts;
  }

  /** Returns whether one worker should have every LP. */
  boolean wantsOneWorker() {
    return pace.gear() == Gear.SEQUENTIAL && !sprintPace.isDue();
  }

  /** Runs events before a time, and returns the ending if it has come. */
  Outcome.@Nullable Reason take(double horizon) {
    if (sprintPace.isDue()) {
      return sprint(horizon);
    }
    sprintPace.passedOver();
    boolean sequential =
        !speculates || pace.gear() == Gear.SEQUENTIAL || pace.gear() == Gear.SAMPLING;
    lineup.gather(pace.gear() == Gear.SEQUENTIAL);
    Outcome.Reason reason =
        sequential ? runSequentially(horizon) : sequence.run(stretch.events(), horizon);
    if (reason == null) {
      reason = sequence.ending();
    }
    if (reason == null && !sequential && !signals.cutWanted() && sequence.nextTime() < horizon) {
      speculate(horizon);
    }
    return reason;
  }

  private Outcome.@Nullable Reason sprint(double horizon) {
    lineup.gather(false);
    Outcome.Reason reason = sequence.nextTime() < horizon ? sprintPace.take(horizon) : null;
    pace.skipTo(nanosRun.getAsLong(), team.standing(), team.meetings());
    return reason != null ? reason : sequence.ending();
  }

  private Outcome.@Nullable Reason runSequentially(double horizon) {
    while (true) {
      long began = nanosRun.getAsLong();
      Outcome.Reason reason = sequence.run(spell, horizon);
      spell =
          nanosRun.getAsLong() - began < NANOS_PER_SPELL
              ? Math.min(2 * spell, 1 << 20)
              : (spell + 1) / 2;
      boolean stays = !speculates || goesOn();
      if (reason != null || !stays || signals.cutWanted() || sequence.nextTime() >= horizon) {
        return reason;
      }
    }
  }

  private void speculate(double horizon) {
    long before = team.standing();
    Gear gear = pace.gear();
    cuts++;
    lineup.beginPhase(horizon);
    driver.speculate(team.members(), gear, this::goesOn);
    signals.rethrow();
    team.settle();
    boolean shortage = signals.takeShortage();
    reclaimer.attend(shortage);
    boolean planned = lineup.reseat() || team.globals().isPromoting();
    // A phase that the pace or a plan has ended says nothing of how often events need a cut.
    if (shortage || (pace.gear() == gear && keepsGear() && !planned)) {
      stretch.learn(team.standing() - before, shortage);
    }
  }

  private boolean goesOn() {
    return keepsGear() && !sprintPace.isDue();
  }

  private boolean keepsGear() {
    return pace.advance(
        nanosRun.getAsLong(), team.standing(), team.meetings(), team.lastTime() / sequence.until());
  }
}
