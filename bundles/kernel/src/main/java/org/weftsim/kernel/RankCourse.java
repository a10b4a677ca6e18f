package org.weftsim.kernel;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Chronicle;
import org.weftsim.engine.Outcome;
import org.weftsim.engine.Plan;
import org.weftsim.engine.Run;
import org.weftsim.engine.RunFailure;
import org.weftsim.engine.Settings;
import org.weftsim.kernel.cut.Lineup;
import org.weftsim.kernel.cut.Reclaimer;
import org.weftsim.kernel.cut.Sequence;
import org.weftsim.kernel.cut.Team;
import org.weftsim.kernel.drive.Crew;
import org.weftsim.kernel.drive.Driver;
import org.weftsim.kernel.drive.Gear;
import org.weftsim.kernel.drive.HostileOrder;
import org.weftsim.kernel.host.Signals;
import org.weftsim.kernel.host.Stage;
import org.weftsim.kernel.keep.Chronicler;
import org.weftsim.kernel.keep.Keeper;
import org.weftsim.kernel.plugin.Catalog;
import org.weftsim.kernel.plugin.Provider;
import org.weftsim.kernel.plugin.Role;
import org.weftsim.kernel.rank.Member;
import org.weftsim.kernel.rank.Muster;
import org.weftsim.kernel.rank.Ranks;
import org.weftsim.kernel.rank.Turns;
import org.weftsim.spi.Key;
import org.weftsim.spi.internal.RankGvt;

/**
 * One rank's {@link Course}. All ranks take the same steps, since each decides from a survey that
 * they have made together.
 */
final class RankCourse implements Voyage {
  /** The gateway takes the last worker's number. */
  private static final int MOST_WORKERS = Settings.MAX_WORKERS - 1;

  private static final long COLLECTION = 1;
  private static final long SHORTAGE = 1 << 1;
  private static final long SAVE = 1 << 2;

  private final Stage stage;
  private final Signals signals;
  private final Keeper keeper;
  private final double until;
  private final Driver driver;
  private final Ranks ranks;
  private final Team team;
  private final Reclaimer reclaimer;
  private final Sequence sequence;
  private final Turns turns;
  private final Muster muster;
  private final boolean leads;
  private final Lineup lineup;
  private final Chronicler chronicler;
  private final Queue<Plan.Swap> swaps;
  private final Stretch stretch;

  /** A cut always runs the earliest event, which may be why it was made. */
  private boolean turnDue = true;

  private long standingBefore = -1;
  private long cuts;

  RankCourse(Stage stage, Keeper keeper, Member member, Order order, double until) {
    Settings settings = order.settings();
    boolean checked = settings.check().isPresent();
    int cores = Math.max(1, order.cores() / member.neighbours());
    int workers =
        settings.workers().orElse(Math.clamp(member.lps(), 1, Math.min(cores, MOST_WORKERS)));
    if (workers > MOST_WORKERS) {
      throw new RunFailure(
          RunFailure.Kind.USAGE, "on ranks, --workers may be at most " + MOST_WORKERS);
    }
    this.stage = stage;
    this.signals = stage.signals();
    this.keeper = keeper;
    this.until = until;
    this.swaps = new ArrayDeque<>(order.swaps());
    this.stretch = new Stretch(checked);
    this.driver =
        checked
            ? new HostileOrder(signals, settings.check().getAsLong() + member.rank())
            : new Crew(signals, Math.min(workers, cores), member::pause);
    this.ranks = new Ranks(member, driver, rankGvt(order.catalog()));
    this.team = new Team(stage, workers, driver, checked, ranks);
    this.reclaimer = new Reclaimer(team);
    this.sequence = new Sequence(team, reclaimer, until);
    this.turns = ranks.attach(team, sequence, reclaimer);
    this.muster = new Muster(member, team);
    this.leads = member.leads();
    this.lineup = new Lineup(team, order.catalog(), order.wanted());
    this.chronicler =
        new Chronicler(
            team, lineup, leads ? settings.attachment(Chronicle.class).orElse(null) : null);
  }

  private static RankGvt rankGvt(Catalog catalog) {
    for (Provider provider : catalog.providers(Role.GVT)) {
      if (provider.service() instanceof RankGvt found) {
        return found;
      }
    }
    throw new RunFailure(
        RunFailure.Kind.RESOURCE,
        "ranks need the gvt plugin 'mpi', whose bundle is stopped or missing");
  }

  @Override
  public Course.Ending simulate() {
    updateLineup(0);
    ranks.meet();
    long began = System.nanoTime();
    Outcome.Reason reason = keeper.start(team, turns::includeStarts);
    ranks.meet();
    while (reason == null) {
      reason = advance();
    }
    double seconds = (System.nanoTime() - began) / 1e9;
    lineup.finish();
    chronicler.finish();
    if (ranks.max(leads && keeper.isDue(reason) ? 1 : 0) != 0) {
      save(reason);
    }
    Keeper.Committed past = committed();
    Outcome.Stats stats =
        Statistics.of(team, cuts, reclaimer.collections(), lineup, stage.heap().peakBytes());
    double time = reason == Outcome.Reason.UNTIL ? until : past.time();
    return new Course.Ending(past.events(), past.digest(), time, reason, seconds, stats);
  }

  /** Goes from one survey to the next, and returns the ending if it has come. */
  private Outcome.@Nullable Reason advance() {
    signals.answer();
    signals.rethrow();
    Key next = attend();
    while (!swaps.isEmpty()
        && swaps.element().time() < until
        && swaps.element().time() <= next.time()) {
      Plan.Swap swap = swaps.remove();
      lineup.prefer(Role.named(swap.role()), swap.name());
      updateLineup(swap.time());
    }
    updateLineup(Math.min(until, next.time()));
    if (next.time() >= until) {
      return next.equals(Key.LAST) ? Outcome.Reason.DRAINED : Outcome.Reason.UNTIL;
    }
    double horizon = swaps.isEmpty() ? until : Math.min(until, swaps.element().time());
    if (turnDue || Turns.isStart(next)) {
      turnDue = false;
      return turns.run(stretch.events(), horizon);
    }
    speculate(horizon);
    turnDue = true;
    return null;
  }

  /** Does what any rank wishes for, and returns the key of the earliest event. */
  private Key attend() {
    long wishes =
        (reclaimer.isWanted() ? COLLECTION : 0)
            | (signals.takeShortage() ? SHORTAGE : 0)
            | (leads && keeper.isDue(null) ? SAVE : 0);
    Ranks.Survey survey = ranks.survey(wishes, team.standing());
    boolean shortage = (survey.wishes() & SHORTAGE) != 0;
    if (turnDue && standingBefore >= 0) {
      stretch.learn(survey.standing() - standingBefore, shortage);
    }
    standingBefore = survey.standing();
    if ((survey.wishes() & (COLLECTION | SHORTAGE)) != 0) {
      reclaimer.collect(shortage);
      ranks.requireSolvency();
    }
    if ((survey.wishes() & SAVE) != 0 && !Turns.isStart(survey.next())) {
      save(null);
    }
    return survey.next();
  }

  private void save(Outcome.@Nullable Reason ending) {
    Keeper.Committed past = committed();
    long lacking = muster.lacking();
    if (lacking == 0) {
      muster.gather(pending -> keeper.save(past, until, ending, pending));
    } else if (leads) {
      keeper.failToSave(
          past,
          until,
          ending,
          "rank 0 needs room for all of the state; raise its --memory by %dm"
              .formatted(Math.ceilDiv(lacking, 1 << 20)));
    }
  }

  private void speculate(double horizon) {
    cuts++;
    lineup.beginPhase(horizon);
    ranks.meet();
    driver.speculate(team.members(), Gear.PARALLEL, () -> true);
    signals.rethrow();
    ranks.halt();
    team.settle();
    ranks.settled();
    lineup.reseat();
  }

  private void updateLineup(double time) {
    List<Role> lacking = lineup.update();
    if (!lacking.isEmpty()) {
      throw new RunFailure(
          RunFailure.Kind.RESOURCE, "the run has no " + lacking.getFirst().word() + " plugin");
    }
    chronicler.notePlugins(() -> time);
    sequence.renewWindows();
  }

  /** Collective. */
  private Keeper.Committed committed() {
    // Times are not negative, so their bits order as they do.
    double time = Double.longBitsToDouble(ranks.max(Double.doubleToRawLongBits(team.lastTime())));
    return keeper.withSaved(
        new Keeper.Committed(
            team.total(worker -> worker.tally().events()),
            team.total(worker -> worker.tally().digest()),
            time));
  }

  @Override
  public Run.Progress progress() {
    Keeper.Committed here = keeper.committed(team);
    return new Run.Progress(here.time(), until, here.events() + ranks.committedElsewhere());
  }

  @Override
  public long pendingEvents() {
    return team.pendingEvents();
  }

  @Override
  public void close() {
    driver.close();
    lineup.close();
  }
}
