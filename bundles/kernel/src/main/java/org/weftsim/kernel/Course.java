package org.weftsim.kernel;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.weftsim.engine.Outcome;
import org.weftsim.engine.Run;
import org.weftsim.engine.Settings;
import org.weftsim.kernel.cut.Lineup;
import org.weftsim.kernel.cut.Reclaimer;
import org.weftsim.kernel.cut.Sequence;
import org.weftsim.kernel.cut.Team;
import org.weftsim.kernel.drive.Crew;
import org.weftsim.kernel.drive.Driver;
import org.weftsim.kernel.drive.HostileOrder;
import org.weftsim.kernel.host.Signals;
import org.weftsim.kernel.host.Stage;
import org.weftsim.kernel.plugin.Catalog;
import org.weftsim.kernel.plugin.Role;

/**
 * A run from its first {@code start} to its last commit: phases of speculation, and cuts between.
 */
final class Course implements AutoCloseable {
  /** All of an outcome that is known before {@code report}. */
  record Ending(
      long events,
      long digest,
      double time,
      Outcome.Reason reason,
      double seconds,
      Outcome.Stats stats) {
    Outcome with(Map<String, Object> results) {
      return new Outcome(events, digest, time, reason, results, seconds, stats);
    }
  }

  private static final Logger LOG = LoggerFactory.getLogger(Course.class);

  private final Stage stage;
  private final Signals signals;
  private final double until;
  private final boolean speculates;
  private final Driver driver;
  private final Team team;
  private final Reclaimer reclaimer;
  private final Sequence sequence;
  private final Lineup lineup;
  private final Stretch stretch = new Stretch();
  private int cuts;

  Course(
      Stage stage,
      Settings settings,
      double until,
      Catalog catalog,
      Map<Role, String> wanted,
      int cores) {
    int most = Math.min(cores, Settings.MAX_WORKERS);
    int workers = settings.workers().orElse(Math.clamp(stage.heap().lps(), 1, most));
    boolean checked = settings.check().isPresent();
    this.stage = stage;
    this.signals = stage.signals();
    this.until = until;
    this.speculates = workers > 1 || checked;
    this.driver =
        checked
            ? new HostileOrder(signals, settings.check().getAsLong())
            : new Crew(signals, Math.min(workers, cores));
    this.team = new Team(stage, workers, driver, checked);
    this.reclaimer = new Reclaimer(team);
    this.sequence = new Sequence(team, reclaimer, until);
    this.lineup = new Lineup(team, catalog, wanted);
  }

  Ending simulate() {
    equip();
    long began = System.nanoTime();
    Outcome.Reason reason = sequence.start();
    while (reason == null) {
      reason = advance();
    }
    double seconds = (System.nanoTime() - began) / 1e9;
    signals.rethrow();
    lineup.finish();
    return new Ending(
        committed(),
        team.sum(worker -> worker.tally().digest()),
        reason == Outcome.Reason.UNTIL ? until : team.lastTime(),
        reason,
        seconds,
        stats());
  }

  /** Goes from one cut to the next, and returns the ending if it has come. */
  private Outcome.@Nullable Reason advance() {
    equip();
    Outcome.Reason reason = sequence.run(speculates ? stretch.events() : Long.MAX_VALUE, until);
    if (reason == null) {
      reason = sequence.ending();
    }
    if (reason == null && speculates && !signals.cutWanted()) {
      speculate(until);
    }
    return reason;
  }

  private void speculate(double horizon) {
    long before = committed();
    lineup.beginPhase(++cuts, horizon);
    driver.speculate(team.members());
    signals.rethrow();
    team.settle();
    boolean shortage = signals.takeShortage();
    reclaimer.attend(shortage);
    stretch.learn(committed() - before, shortage);
  }

  /** Brings the plugins up to date, and waits while a role has none. */
  private void equip() {
    while (true) {
      signals.answer();
      signals.rethrow();
      List<Role> lacking = lineup.update();
      if (lacking.isEmpty()) {
        return;
      }
      for (Role role : lacking) {
        LOG.warn("the run is paused: it has no {} plugin; start one to go on", role.word());
      }
      signals.awaitRequest();
    }
  }

  Run.Progress progress() {
    return new Run.Progress(team.lastTime(), until, committed());
  }

  long pendingEvents() {
    return team.sum(worker -> worker.pending().size());
  }

  private long committed() {
    return team.sum(worker -> worker.tally().events());
  }

  private Outcome.Stats stats() {
    return new Outcome.Stats(
        team.workers(),
        team.sum(worker -> worker.tally().rollbacks()),
        team.sum(worker -> worker.tally().undone()),
        team.sum(worker -> worker.tally().replayed()),
        team.sum(worker -> worker.tally().antiMessages()),
        team.sum(worker -> worker.recovery().logsTaken()),
        team.sum(worker -> worker.recovery().bytesLogged()),
        team.members().getFirst().tally().rounds(),
        cuts,
        reclaimer.collections(),
        team.sum(worker -> worker.tally().deferred()),
        lineup.swaps(),
        stage.heap().peakBytes());
  }

  @Override
  public void close() {
    driver.close();
    lineup.close();
  }
}
