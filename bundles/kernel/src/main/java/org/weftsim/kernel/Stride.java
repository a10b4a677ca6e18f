package org.weftsim.kernel;

import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Outcome;
import org.weftsim.kernel.cut.Lineup;
import org.weftsim.kernel.cut.Reclaimer;
import org.weftsim.kernel.cut.Sequence;
import org.weftsim.kernel.cut.Team;
import org.weftsim.kernel.drive.Driver;
import org.weftsim.kernel.drive.Gear;
import org.weftsim.kernel.drive.Pace;
import org.weftsim.kernel.host.Signals;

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
    this.stretch = new Stretch(checked);
  }

  /** Returns the number of phases of speculation, each of which has ended in a cut. */
  long cuts() {
    return cuts;
  }

  /** Returns whether one worker should have every LP. */
  boolean wantsOneWorker() {
    return pace.gear() == Gear.SEQUENTIAL;
  }

  /** Runs events before a time, and returns the ending if it has come. */
  Outcome.@Nullable Reason take(double horizon) {
    boolean sequential =
        !speculates || pace.gear() == Gear.SEQUENTIAL || pace.gear() == Gear.SAMPLING;
    lineup.gather(wantsOneWorker());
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

  private Outcome.@Nullable Reason runSequentially(double horizon) {
    while (true) {
      long began = nanosRun.getAsLong();
      Outcome.Reason reason = sequence.run(spell, horizon);
      spell =
          nanosRun.getAsLong() - began < NANOS_PER_SPELL
              ? Math.min(2 * spell, 1 << 20)
              : (spell + 1) / 2;
      boolean stays = !speculates || keepsGear();
      if (reason != null || !stays || signals.cutWanted() || sequence.nextTime() >= horizon) {
        return reason;
      }
    }
  }

  private void speculate(double horizon) {
    long before = standing();
    Gear gear = pace.gear();
    cuts++;
    lineup.beginPhase(horizon);
    driver.speculate(team.members(), gear, this::keepsGear);
    signals.rethrow();
    team.settle();
    boolean shortage = signals.takeShortage();
    reclaimer.attend(shortage);
    boolean planned = lineup.reseat() || team.globals().isPromoting();
    // A phase that the pace or a plan has ended says nothing of how often events need a cut.
    if (shortage || (pace.gear() == gear && keepsGear() && !planned)) {
      stretch.learn(standing() - before, shortage);
    }
  }

  private boolean keepsGear() {
    long meetings = team.sum(worker -> worker.meetings().total());
    return pace.advance(
        nanosRun.getAsLong(), standing(), meetings, team.lastTime() / sequence.until());
  }

  private long standing() {
    return team.sum(worker -> worker.tally().standing());
  }
}
