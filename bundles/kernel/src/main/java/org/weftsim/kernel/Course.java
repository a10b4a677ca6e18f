package org.weftsim.kernel;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.weftsim.engine.Outcome;
import org.weftsim.engine.Plan;
import org.weftsim.engine.Run;
import org.weftsim.engine.RunFailure;
import org.weftsim.engine.Settings;
import org.weftsim.engine.Steering;
import org.weftsim.kernel.cut.Lineup;
import org.weftsim.kernel.cut.Reclaimer;
import org.weftsim.kernel.cut.Sequence;
import org.weftsim.kernel.cut.Team;
import org.weftsim.kernel.drive.Crew;
import org.weftsim.kernel.drive.Driver;
import org.weftsim.kernel.drive.HostileOrder;
import org.weftsim.kernel.host.OutsideHost;
import org.weftsim.kernel.host.Signals;
import org.weftsim.kernel.host.Stage;
import org.weftsim.kernel.keep.Chronicler;
import org.weftsim.kernel.keep.Keeper;
import org.weftsim.kernel.plugin.Role;

/**
 * A run from its first {@code start} to its last commit: phases of speculation, and cuts between.
 */
final class Course implements Helm.Pilot, Voyage {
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
  private final OutsideHost outside;
  private final Keeper keeper;
  private final Helm helm;
  private final double until;
  private final Driver driver;
  private final Team team;
  private final Reclaimer reclaimer;
  private final Sequence sequence;
  private final Lineup lineup;
  private final Queue<Plan.Swap> swaps;
  private final Stride stride;
  private final Chronicler chronicler;

  private Steering.Activity activity = Steering.Activity.RUNNING;
  private List<Role> lacking = List.of();
  private boolean started;
  private double holdAt;

  /** The latest time that the run has paused at, or ended at. */
  private double reached;

  private long began;
  private long haltedNanos;

  Course(Stage stage, OutsideHost outside, Keeper keeper, Helm helm, Order order, double until) {
    Settings settings = order.settings();
    int workers = order.workers(stage.heap().lps());
    boolean checked = settings.check().isPresent();
    this.stage = stage;
    this.signals = stage.signals();
    this.outside = outside;
    this.keeper = keeper;
    this.helm = helm;
    this.until = until;
    this.holdAt = settings.plan().paused() ? 0 : Double.POSITIVE_INFINITY;
    this.swaps = new ArrayDeque<>(order.swaps());
    this.driver =
        checked
            ? new HostileOrder(signals, settings.check().getAsLong())
            : new Crew(signals, Math.min(workers, order.cores()));
    this.team = new Team(stage, workers, driver, checked);
    this.reclaimer = new Reclaimer(team);
    this.sequence = new Sequence(team, reclaimer, until);
    this.lineup = new Lineup(team, order.catalog(), order.wanted());
    this.stride = new Stride(team, sequence, reclaimer, lineup, driver, order, this::nanosRun);
    this.chronicler = new Chronicler(team, lineup, settings);
    lineup.gather(stride.wantsOneWorker());
  }

  @Override
  public Ending simulate() {
    attend();
    began = System.nanoTime() - haltedNanos;
    started = true;
    Outcome.Reason reason = keeper.start(team, sequence);
    while (reason == null) {
      reason = advance();
    }
    double seconds = nanosRun() / 1e9;
    signals.rethrow();
    lineup.finish();
    chronicler.finish();
    keeper.attend(team, until, reason);
    Keeper.Committed past = keeper.committed(team);
    reached = reason == Outcome.Reason.UNTIL ? until : past.time();
    return new Ending(past.events(), past.digest(), reached, reason, seconds, stats());
  }

  /** Goes from one cut to the next, and returns the ending if it has come. */
  private Outcome.@Nullable Reason advance() {
    attend();
    keeper.attend(team, until, null);
    double nextSwap = swaps.isEmpty() ? until : swaps.element().time();
    return stride.take(Math.min(until, Math.min(holdAt, nextSwap)));
  }

  /** Does what has been asked for at this cut, and returns once the run may go on. */
  private void attend() {
    while (true) {
      signals.answer();
      signals.rethrow();
      helm.serve(this);
      updateLineup();
      sequence.renewWindows();
      boolean halts = !lacking.isEmpty() || isHeld();
      if (!halts) {
        activity = Steering.Activity.RUNNING;
      } else {
        activity = lacking.isEmpty() ? Steering.Activity.PAUSED : Steering.Activity.WAITING;
      }
      helm.answer(this, halts);
      if (!halts) {
        return;
      }
      stage.transcript().flush();
      long since = System.nanoTime();
      signals.awaitRequest();
      haltedNanos += System.nanoTime() - since;
    }
  }

  private void updateLineup() {
    List<Role> before = lacking;
    lacking = lineup.update();
    chronicler.notePlugins(() -> keeper.committed(team).time());
    while (lacking.isEmpty() && !swaps.isEmpty() && isDue(swaps.element().time())) {
      Plan.Swap swap = swaps.remove();
      lineup.prefer(Role.named(swap.role()), swap.name());
      lacking = lineup.update();
      chronicler.notePlugins(swap::time);
    }
    for (Role role : lacking) {
      if (!before.contains(role)) {
        LOG.warn("the run is paused: it has no {} plugin; start one to go on", role.word());
      }
    }
  }

  private boolean isDue(double time) {
    return time <= holdAt && time < until && (started ? sequence.nextTime() : 0) >= time;
  }

  private boolean isHeld() {
    if (!started) {
      return holdAt <= 0;
    }
    // A run with no event left ends, and one that is asked for its end time does so too.
    if (holdAt >= until || team.pendingEvents() == 0 || sequence.nextTime() < holdAt) {
      return false;
    }
    reached = Math.max(reached, holdAt);
    return true;
  }

  @Override
  public void holdAt(double time) {
    holdAt = time;
  }

  @Override
  public void choose(Role role, String name) {
    lineup.prefer(role, name);
  }

  @Override
  public Steering.Inspection inspect(int lp) {
    if (lp < 0 || lp >= team.lps()) {
      throw new RunFailure(
          RunFailure.Kind.USAGE,
          "there is no LP " + lp + "; the model has " + team.lps() + ", numbered from 0");
    }
    return outside.inspect(lp, team.workerNumber(lp));
  }

  @Override
  public List<Steering.Group> groups() {
    return team.members().stream()
        .flatMap(
            worker ->
                worker.groups().stream()
                    .map(group -> new Steering.Group(group.members(), worker.id(), group.until())))
        .sorted(Comparator.comparing(group -> group.members().getFirst()))
        .toList();
  }

  @Override
  public Steering.Status status() {
    return new Steering.Status(
        activity,
        Math.max(reached, keeper.committed(team).time()),
        until,
        committed(),
        team.lps(),
        team.pendingEvents(),
        lineup.names(),
        lacking.stream().map(Role::word).toList(),
        stats());
  }

  @Override
  public Run.Progress progress() {
    return new Run.Progress(keeper.committed(team).time(), until, committed());
  }

  @Override
  public long pendingEvents() {
    return team.pendingEvents();
  }

  /** Returns the wall time since the first {@code start}, less the pauses. */
  private long nanosRun() {
    return System.nanoTime() - haltedNanos - began;
  }

  private long committed() {
    return keeper.committed(team).events();
  }

  private Outcome.Stats stats() {
    return Statistics.of(
        team, stride.cuts(), reclaimer.collections(), lineup, stage.heap().peakBytes());
  }

  @Override
  public void close() {
    driver.close();
    lineup.close();
    activity = Steering.Activity.ENDED;
    helm.end(status());
  }
}
