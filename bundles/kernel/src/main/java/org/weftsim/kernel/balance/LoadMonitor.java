package org.weftsim.kernel.balance;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;
import org.weftsim.jit.DontOptimize;
import org.weftsim.kernel.exec.RunSignals;
import org.weftsim.kernel.group.GroupPlanner;
import org.weftsim.kernel.lp.Placement;
import org.weftsim.kernel.timewarp.LoadSamples;
import org.weftsim.memory.LongStack;
import org.weftsim.spi.Clock;
import org.weftsim.spi.Grouping;
import org.weftsim.spi.Survey;
import org.weftsim.spi.SyncPolicy;

/**
 * Holds a survey now and then, without stopping anybody. Each worker hands in its samples at its
 * next commit, and the last one plans while the others run on. They pick up new groups at a later
 * commit. Only a plan that moves LPs, or breaks up a living group, waits for a cut.
 */
@DontOptimize
public final class LoadMonitor implements GroupPlanner {
  /** A plan that needs a cut: the groups from then on, and where each LP goes. */
  public record Migration(List<Grouping> groups, Placement placement) {}

  private static final long SHORTEST_PAUSE = 20_000_000;
  private static final int PAUSE_PER_COST = 30;

  /** A move must be asked for by a survey that lasts so many times as long as the move will. */
  private static final int SURVEY_PER_MOVE = 30;

  private static final int LEAST_EVENTS = 256;

  /** A checked run has no real clock, and counts rounds. */
  private static final int CHECKED_ROUNDS = 4;

  private static final int LPS_PER_CHECKED_ROUND = 64;

  private final Placement placement;
  private final int workers;
  private final Clock clock;
  private final RunSignals signals;
  private final boolean checked;

  @Contended private volatile long started;
  @Contended private volatile List<Grouping> plan = List.of();
  @Contended private volatile long dueAt = Long.MAX_VALUE;
  @Contended private volatile long shortestPause = SHORTEST_PAUSE;

  /** The first worker's count of rounds. */
  @Contended private long rounds;

  private @Nullable Planner planner;
  private @Nullable Migration migration;
  private List<LongStack> samples = new ArrayList<>();
  private List<Survey.Dependency> dependencies = new ArrayList<>();
  private long suspensions;
  private double leastGvt = Double.POSITIVE_INFINITY;
  private long lastEnded;
  private final RecentDuration planning = new RecentDuration();
  private final RecentDuration moving = new RecentDuration();

  /** Creates one that holds no survey until it is opened. */
  public LoadMonitor(
      Placement placement, int workers, Clock clock, RunSignals signals, boolean checked) {
    this.placement = placement;
    this.workers = workers;
    this.clock = clock;
    this.signals = signals;
    this.checked = checked;
  }

  @Override
  public synchronized void open(SyncPolicy policy, boolean movable) {
    close();
    if (policy.granulation() != null || (policy.sharesLoad() && movable && workers > 1)) {
      planner = new Planner(policy, placement, workers, movable);
      lastEnded = clock.nanoTime();
      pause();
    }
  }

  @Override
  public synchronized void close() {
    planner = null;
    migration = null;
    plan = List.of();
    dueAt = Long.MAX_VALUE;
    samples.clear();
    dependencies.clear();
    suspensions = 0;
    leastGvt = Double.POSITIVE_INFINITY;
    started = 0;
  }

  @Override
  public synchronized boolean isWanted() {
    return planner != null;
  }

  @Override
  @SuppressWarnings("NonAtomicVolatileUpdate") // No other thread writes it during a phase.
  public void startIfDue() {
    rounds++;
    if (dueAt != Long.MAX_VALUE && now() >= dueAt) {
      dueAt = Long.MAX_VALUE;
      started++;
    }
  }

  @Override
  public long started() {
    return started;
  }

  @Override
  public List<Grouping> plan() {
    return plan;
  }

  @Override
  public synchronized void handIn(LoadSamples taken, long suspended, double gvt) {
    samples.add(taken.takeSamples());
    taken.takeDependencies(dependencies);
    // A checked run's clock says nothing of what waiting costs.
    suspensions += checked ? 0 : suspended;
    leastGvt = Math.min(leastGvt, gvt);
    if (samples.size() == workers) {
      conclude(Objects.requireNonNull(planner));
    }
  }

  private void conclude(Planner current) {
    long ended = clock.nanoTime();
    Survey survey =
        current.sumUp(samples, dependencies, suspensions, ended, ended - lastEnded, leastGvt);
    List<Grouping> groups = current.regroup(survey);
    migration =
        current
            .migration(plan, groups, leastGvt)
            .map(next -> new Migration(groups, next))
            .orElse(null);
    samples = new ArrayList<>();
    dependencies = new ArrayList<>();
    suspensions = 0;
    leastGvt = Double.POSITIVE_INFINITY;
    lastEnded = ended;
    if (migration != null) {
      signals.requestCut();
      return;
    }
    if (!groups.equals(plan)) {
      plan = groups;
    }
    planning.took(clock.nanoTime() - ended);
    pause();
  }

  @Override
  public synchronized boolean carryOut(Consumer<Placement> repartition) {
    if (migration == null) {
      return false;
    }
    long began = clock.nanoTime();
    repartition.accept(migration.placement());
    plan = migration.groups();
    migration = null;
    moving.took(clock.nanoTime() - began);
    pause();
    return true;
  }

  @Override
  public void heavy(long nanosPerEvent) {
    // A survey of a handful of events would only show noise.
    shortestPause = Math.max(SHORTEST_PAUSE, LEAST_EVENTS * nanosPerEvent);
  }

  private void pause() {
    long nanos = Math.max(shortestPause, PAUSE_PER_COST * planning.nanos());
    if (Objects.requireNonNull(planner).suspectsImbalance()) {
      nanos = Math.max(nanos, SURVEY_PER_MOVE * moving.nanos());
    }
    dueAt =
        checked
            ? rounds + CHECKED_ROUNDS + placement.lps() / LPS_PER_CHECKED_ROUND
            : clock.nanoTime() + nanos;
  }

  private long now() {
    return checked ? rounds : clock.nanoTime();
  }
}
