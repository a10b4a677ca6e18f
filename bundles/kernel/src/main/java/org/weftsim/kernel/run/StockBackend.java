package org.weftsim.kernel.run;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.weftsim.jit.DontOptimize;
import org.weftsim.kernel.balance.LoadMonitor;
import org.weftsim.kernel.balance.TrafficPlacer;
import org.weftsim.kernel.cluster.RankMember;
import org.weftsim.kernel.cluster.RankPlacer;
import org.weftsim.kernel.cluster.Ranks;
import org.weftsim.kernel.cluster.SaveGather;
import org.weftsim.kernel.control.ModeController;
import org.weftsim.kernel.control.Step;
import org.weftsim.kernel.cut.ActivePlugins;
import org.weftsim.kernel.cut.Driver;
import org.weftsim.kernel.cut.GarbageCollector;
import org.weftsim.kernel.cut.HostileOrder;
import org.weftsim.kernel.cut.Lockstep;
import org.weftsim.kernel.cut.RemoteRanks;
import org.weftsim.kernel.cut.SharedByWorkers;
import org.weftsim.kernel.cut.WorkerThreads;
import org.weftsim.kernel.cut.Workers;
import org.weftsim.kernel.exec.EventFailure;
import org.weftsim.kernel.exec.EventTotals;
import org.weftsim.kernel.exec.RunContext;
import org.weftsim.kernel.exec.RunSignals;
import org.weftsim.kernel.lp.Placement;
import org.weftsim.kernel.save.SaveCoordinator;
import org.weftsim.kernel.sequential.InOrder;
import org.weftsim.kernel.sequential.SequentialExecutor;
import org.weftsim.kernel.stamped.ParallelStart;
import org.weftsim.kernel.stamped.StampedWindows;
import org.weftsim.kernel.stamped.Tuning;
import org.weftsim.kernel.window.MeasuredWindows;
import org.weftsim.kernel.window.SeededWindows;
import org.weftsim.kernel.window.WindowExecutor;
import org.weftsim.kernel.window.WindowGauges;
import org.weftsim.kernel.window.WindowPlanner;
import org.weftsim.memory.JavaGarbage;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.run.Mode;
import org.weftsim.run.OneCoreReason;
import org.weftsim.run.Outcome;
import org.weftsim.run.Role;
import org.weftsim.run.RunFailure;
import org.weftsim.run.StateLocation;
import org.weftsim.run.Steering;
import org.weftsim.save.Committed;
import org.weftsim.save.SavePoint;
import org.weftsim.save.Saver;
import org.weftsim.spi.Key;

/** The modes that keep state in stocks, in one process or as one of several ranks. */
@DontOptimize
final class StockBackend implements Backend {
  private static final Logger LOG = LoggerFactory.getLogger(StockBackend.class);

  // What a rank may wish for at a cut.
  private static final long COLLECTION = 1;
  private static final long SHORTAGE = 1 << 1;
  private static final long SAVE = 1 << 2;
  private static final long REVIEW_OF_PLACES = 1 << 3;

  private final StockState state;
  private final double until;
  private final int threads;
  private final RunSignals signals;
  private final Driver driver;
  private final RemoteRanks ranks;
  private final Workers workers;
  private final GarbageCollector collector;
  private final ActivePlugins plugins;
  private final SequentialExecutor sequential;
  private final InOrder inOrder;
  private final WindowExecutor windows;
  private final WindowPlanner windowPlanner;
  private final StampedWindows stamped;
  private final TrafficPlacer placer;
  private final @Nullable RankPlacer rankPlacer;
  private final @Nullable ParallelStart parallelStart;
  private final TimeWarpExecutor timeWarp;
  private final @Nullable SaveGather gather;

  private boolean reviewsPlaces;

  /** Creates the workers for a state that has been built or restored. */
  StockBackend(StockState state, double until, RunParts run) {
    RunConfig config = run.config();
    RunContext context = state.context();
    RankMember member = run.member();
    OptionalLong check = config.settings().check();
    int cores = config.usableCores();
    int size = config.workers(member == null ? context.heap().lps() : member.lps(), cores);
    this.state = state;
    this.until = until;
    this.threads = check.isPresent() ? size : Math.min(size, cores);
    this.signals = run.signals();
    this.driver =
        config.isInLockstep()
            ? new Lockstep(signals)
            : check.isPresent()
                ? new HostileOrder(
                    signals, check.getAsLong() + (member == null ? 0 : member.rank()))
                : new WorkerThreads(signals, threads, member == null ? null : member::pause);
    Ranks cluster = member == null ? null : new Ranks(member, driver, config.catalog());
    this.ranks = cluster == null ? RemoteRanks.NONE : cluster;
    Placement placement = new Placement(context.heap().lps());
    LoadMonitor monitor = new LoadMonitor(placement, size, driver, signals, check.isPresent());
    this.workers =
        new Workers(
            SharedByWorkers.of(context, size, placement, monitor, check.isPresent()),
            driver,
            ranks);
    this.collector = new GarbageCollector(workers, driver, check.isPresent());
    this.sequential = new SequentialExecutor(workers, collector, until);
    this.inOrder = cluster == null ? sequential : cluster.attach(workers, sequential, collector);
    this.gather = member == null ? null : new SaveGather(member, workers);
    this.plugins =
        new ActivePlugins(workers, config.catalog(), withPageGuard(run, context), run.ledger());
    this.windows =
        new WindowExecutor(workers, driver, cluster == null ? null : cluster.windowLink());
    WindowGauges gauges = new WindowGauges(workers, sequential, inOrder);
    this.windowPlanner =
        check.isPresent()
            ? new SeededWindows(windows, gauges, collector, plugins, check.getAsLong())
            : new MeasuredWindows(windows, gauges, collector, plugins);
    this.placer = new TrafficPlacer(workers, plugins, config.ranks(), check.isPresent());
    this.rankPlacer =
        cluster == null
            ? null
            : cluster.placeWith(workers, plugins, placer, windows::busyNanos, check);
    long limit = context.heap().limitBytes();
    boolean hostile = check.isPresent() && !config.isInLockstep();
    Tuning tuning = hostile ? Tuning.seeded(limit, check.getAsLong()) : Tuning.of(limit, size);
    this.stamped = new StampedWindows(workers, driver, sequential, tuning, hostile);
    boolean startsInWindows =
        member == null
            && threads > 1
            && threads == size
            && until > 0
            && !context.program().callsC()
            && run.modes().request(StateLocation.STOCKS, threads).modes().contains(Mode.WINDOW)
            && check.orElse(1) % 3 != 0;
    this.parallelStart =
        startsInWindows
            ? new ParallelStart(workers, sequential, stamped, collector, hostile)
            : null;
    this.timeWarp =
        new TimeWarpExecutor(workers, plugins, driver, inOrder, collector, check.isPresent());
    run.timeline().watch(workers, () -> windows.undoneEvents() + stamped.counts().undone());
  }

  /** A page guard is Weft's choice and not the user's, so it has no say in the mode. */
  private static Map<Role, String> withPageGuard(RunParts run, RunContext context) {
    Map<Role, String> wanted = new HashMap<>(run.wanted());
    if (context.program().callsC() && !wanted.containsKey(Role.DETECT)) {
      run.config().catalog().bestPageGuard().ifPresent(name -> wanted.put(Role.DETECT, name));
    }
    return wanted;
  }

  @Override
  public StateLocation location() {
    return StateLocation.STOCKS;
  }

  @Override
  public double until() {
    return until;
  }

  @Override
  public int lps() {
    return workers.lps();
  }

  @Override
  public int threads() {
    return threads;
  }

  @Override
  public List<Role> updatePlugins() {
    List<Role> lacking = plugins.update();
    if (!lacking.isEmpty() && ranks.exists()) {
      throw new RunFailure(
          RunFailure.Kind.RESOURCE, "the run has no " + lacking.getFirst().word() + " plugin");
    }

    return lacking;
  }

  @Override
  public void prefer(Role role, String name) {
    plugins.prefer(role, name);
  }

  @Override
  public Map<String, String> plugins() {
    return plugins.names();
  }

  @Override
  public Outcome.@Nullable Reason begin(boolean starts) {
    ranks.meet();
    state.saves().deliverEvents(workers);
    Outcome.Reason ending =
        !starts ? null : parallelStart == null ? inOrder.start() : parallelStart.run();
    ranks.meet();
    return ending;
  }

  @Override
  public Cut reachCut(boolean saveDue) {
    JavaGarbage.limit();
    long wishes =
        (collector.isWanted() ? COLLECTION : 0)
            | (signals.takeShortage() ? SHORTAGE : 0)
            | (saveDue ? SAVE : 0)
            | (rankPlacer != null && rankPlacer.wantsReview() ? REVIEW_OF_PLACES : 0);
    RemoteRanks.Survey all =
        ranks.agree(
            new RemoteRanks.Survey(inOrder.nextKey(), wishes, workers.committed().events()));
    boolean shortage = (all.wishes() & SHORTAGE) != 0;
    timeWarp.atCut(all.events(), shortage);
    stamped.atCut(shortage);
    if ((all.wishes() & (COLLECTION | SHORTAGE)) != 0) {
      collector.reclaim(shortage);
    }
    Key next = all.next();
    reviewsPlaces = (all.wishes() & REVIEW_OF_PLACES) != 0;
    return new Cut(
        next.equals(Key.LAST) ? OptionalDouble.empty() : OptionalDouble.of(next.time()),
        (all.wishes() & SAVE) != 0 && !InOrder.isStart(next),
        InOrder.isStart(next));
  }

  /** Goes on with the starts. They are no step, since their time says nothing of a mode. */
  Outcome.@Nullable Reason runStarts(double horizon) {
    return inOrder.run(1, horizon);
  }

  @Override
  public Outcome.@Nullable Reason run(Step step, double horizon, ModeController controller) {
    boolean placedAnew = plugins.use(workersFor(step));
    if (rankPlacer != null) {

      rankPlacer.prepare(
          step.spread() == Step.Spread.ONE_WORKER, step.mode() == Mode.WINDOW, reviewsPlaces);
    } else if (step.mode() == Mode.WINDOW) {
      placer.review(placedAnew);
    }
    return switch (step.strategy()) {
      case ONE_BY_ONE -> inOrder.run(step.events(), horizon);
      case BUCKETS -> runWindow(step, horizon, controller);
      case STAMPS ->
          state.context().program().callsC()
              ? runWindow(step, horizon, controller)
              : stamped.run(horizon, step.usesAllThreads(), () -> holds(controller));
      case TIME_WARP -> timeWarp.run(horizon, step.usesAllThreads(), () -> holds(controller));
      case PLAIN -> throw new IllegalArgumentException("stocks have no mode " + step.mode());
    };
  }

  /** The workers of a window keep step, so more of them than threads would only add messages. */
  private int workersFor(Step step) {
    if (step.spread() == Step.Spread.ONE_WORKER) {
      return 1;
    } else if (ranks.exists()) {
      return workers.size();
    }
    return switch (step.strategy()) {
      case BUCKETS, STAMPS -> threads;
      case ONE_BY_ONE -> workers.inUse() == 1 ? workers.size() : workers.inUse();
      default -> workers.size();
    };
  }

  /** The leader asks this now and then while workers speculate, and the next cut may be far off. */
  private static boolean holds(ModeController controller) {
    JavaGarbage.limit();
    return controller.holds();
  }

  private Outcome.@Nullable Reason runWindow(Step step, double horizon, ModeController controller) {
    WindowPlanner.Turn turn =
        state.context().program().callsC()
            ? WindowPlanner.Turn.blockedBy(OneCoreReason.CALLS_C)
            : windowPlanner.take(
                horizon, step.usesAllThreads(), step.insistent(), () -> holds(controller));
    if (turn.obstacle() != null) {
      LOG.debug("buckets are blocked: {}", turn.obstacle());
      controller.windowsBlocked(turn.obstacle());
    }
    return turn.ending();
  }

  @Override
  public boolean anyRank(boolean yes) {
    return ranks.max(yes ? 1 : 0) != 0;
  }

  @Override
  public void save(SavePoint.Phase phase, BiConsumer<SavePoint, Saver.State> target) {
    SaveCoordinator saves = state.saves();
    SavePoint point = saves.savePoint(committed(), until, phase);
    if (gather == null) {
      target.accept(point, saves.state(action -> SaveCoordinator.forEachPending(workers, action)));
    } else {
      gather.save(saves, all -> target.accept(point, all));
    }
  }

  @Override
  public Committed committed() {
    EventTotals here = workers.committed();
    // Times are not negative, so their bits order as they do.
    double time = Double.longBitsToDouble(ranks.max(Double.doubleToRawLongBits(here.lastTime())));
    return state.saves().before().plus(ranks.sum(here.events()), ranks.sum(here.digest()), time);
  }

  @Override
  public Committed progress() {
    EventTotals here = workers.committed();
    return state.saves().before().plus(here.events() + ranks.committedEvents(), 0, here.lastTime());
  }

  @Override
  public long pendingEvents() {
    return workers.pendingEvents();
  }

  @Override
  public long rendezvous() {
    return workers.rendezvous() + workers.sum(worker -> worker.runner().boundary().globalWrites());
  }

  @Override
  public long allocatedBytes() {
    return workers.sum(worker -> worker.view().allocated());
  }

  @Override
  public double workPerEvent() {
    return sequential.workPerEvent();
  }

  @Override
  public long stateBytes() {
    return state.context().heap().usedBytes();
  }

  @Override
  public Outcome.Stats stats() {
    return RunStatistics.of(
        workers, sequential, windows, stamped.counts(), timeWarp, collector, plugins);
  }

  @Override
  public List<Steering.Group> groups() {
    return workers.all().stream()
        .flatMap(
            worker ->
                worker.groups().current().stream()
                    .map(group -> new Steering.Group(group.members(), worker.id(), group.until())))
        .sorted(Comparator.comparing(group -> group.members().getFirst()))
        .toList();
  }

  Steering.Inspection inspect(int lp) {
    return state.host().inspect(lp, workers.workerNumber(lp));
  }

  @Override
  public void flush() {
    state.context().output().flush();
  }

  @Override
  public void finish() {
    plugins.finish();
  }

  private void release() {
    driver.close();
    plugins.close();
  }

  @Override
  public Map<String, Object> report(double endTime, Outcome.Reason reason) {
    collector.makeRoomForReport();
    release();
    return state.report(endTime, reason);
  }

  @Override
  public Throwable describe(Throwable thrown) {
    try {
      // What looks like the model's failure may be a plugin's doing.
      if (thrown instanceof EventFailure) {
        plugins.verifyOrder();
      } else if (thrown instanceof OutOfRoom) {
        plugins.verifyLogsFreed();
      }
    } catch (RunFailure pluginsFault) {
      return pluginsFault;
    } finally {
      release();
    }
    return state.describe(thrown, pendingEvents());
  }

  @Override
  public void close() {
    release();
    state.close();
  }
}
