package org.weftsim.kernel.share;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;
import org.weftsim.kernel.host.Signals;
import org.weftsim.kernel.plugin.Provider;
import org.weftsim.kernel.worker.Placement;
import org.weftsim.memory.LongStack;
import org.weftsim.spi.Clock;
import org.weftsim.spi.internal.GroupLogs;
import org.weftsim.spi.internal.Grouping;
import org.weftsim.spi.internal.Members;
import org.weftsim.spi.internal.Survey;
import org.weftsim.spi.internal.SyncPolicy;

/**
 * Holds a survey now and then, without stopping anybody. Each worker hands in its notes at its next
 * commit, and the last one plans while the others run on. They pick up new groups at a later
 * commit. Only a plan that moves LPs, or breaks up a living group, waits for a cut.
 */
public final class Surveyor {
  /** A plan that needs a cut: the groups from then on, and where each LP goes. */
  public record Upheaval(List<Grouping> groups, Placement placement) {}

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
  private final Signals signals;
  private final boolean checked;

  @Contended private volatile long started;
  @Contended private volatile List<Grouping> plan = List.of();
  @Contended private volatile long dueAt = Long.MAX_VALUE;
  @Contended private volatile long shortestPause = SHORTEST_PAUSE;

  /** The first worker's count of rounds. */
  @Contended private long rounds;

  private @Nullable Planner planner;
  private @Nullable Upheaval upheaval;
  private List<LongStack> samples = new ArrayList<>();
  private List<Survey.Dependency> dependencies = new ArrayList<>();
  private long suspensions;
  private double leastGvt = Double.POSITIVE_INFINITY;
  private long lastEnded;
  private final Cost planning = new Cost();
  private final Cost moving = new Cost();

  /** Creates one that holds no survey until it is opened. */
  public Surveyor(Placement placement, int workers, Clock clock, Signals signals, boolean checked) {
    this.placement = placement;
    this.workers = workers;
    this.clock = clock;
    this.signals = signals;
    this.checked = checked;
  }

  /** Starts afresh under a policy, at a cut at which there is no group. */
  public synchronized void open(Provider plugin, SyncPolicy policy, boolean movable) {
    close();
    if (policy.granulation() != null || (policy.sharesLoad() && movable && workers > 1)) {
      planner = new Planner(plugin, policy, placement, workers, movable);
      lastEnded = clock.nanoTime();
      pause();
    }
  }

  /** Lets go of the policy, at a cut. A survey that is under way comes to nothing. */
  public synchronized void close() {
    planner = null;
    upheaval = null;
    plan = List.of();
    dueAt = Long.MAX_VALUE;
    samples.clear();
    dependencies.clear();
    suspensions = 0;
    leastGvt = Double.POSITIVE_INFINITY;
    started = 0;
  }

  /** Returns whether anything is made of the workers' notes. */
  public synchronized boolean isWanted() {
    return planner != null;
  }

  /** For the first worker, after each of its commits. */
  @SuppressWarnings("NonAtomicVolatileUpdate") // No other thread writes it during a phase.
  public void startIfDue() {
    rounds++;
    if (dueAt != Long.MAX_VALUE && now() >= dueAt) {
      dueAt = Long.MAX_VALUE;
      started++;
    }
  }

  /** Returns the number of surveys that have started. Each worker hands in once for each. */
  public long started() {
    return started;
  }

  /** Returns the groups that should exist. */
  public List<Grouping> plan() {
    return plan;
  }

  /** Takes a worker's notes, with its suspensions since the last survey and the GVT it has seen. */
  public synchronized void handIn(Notes notes, long suspended, double gvt) {
    samples.add(notes.takeSamples());
    notes.takeDependencies(dependencies);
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
    upheaval =
        current
            .upheaval(plan, groups, leastGvt)
            .map(next -> new Upheaval(groups, next))
            .orElse(null);
    samples = new ArrayList<>();
    dependencies = new ArrayList<>();
    suspensions = 0;
    leastGvt = Double.POSITIVE_INFINITY;
    lastEnded = ended;
    if (upheaval != null) {
      signals.requestCut();
      return;
    }
    if (!groups.equals(plan)) {
      plan = groups;
    }
    planning.took(clock.nanoTime() - ended);
    pause();
  }

  /** Has the plan that is waiting for a cut carried out, and returns whether there was one. */
  public synchronized boolean carryOut(Consumer<Placement> reseat) {
    if (upheaval == null) {
      return false;
    }
    long began = clock.nanoTime();
    reseat.accept(upheaval.placement());
    plan = upheaval.groups();
    upheaval = null;
    moving.took(clock.nanoTime() - began);
    pause();
    return true;
  }

  /** Hears how long heavy events take, or zero. A survey of a handful would only show noise. */
  public void heavy(long nanosPerEvent) {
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

  /** Returns the logs of a new group. */
  public synchronized GroupLogs newLogs(Members members) {
    return Objects.requireNonNull(planner).newLogs(members);
  }
}
