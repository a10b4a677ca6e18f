package org.weftsim.kernel.run;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.weftsim.jit.DontOptimize;
import org.weftsim.kernel.cluster.RankMember;
import org.weftsim.kernel.control.ControlRequest;
import org.weftsim.kernel.control.FixedController;
import org.weftsim.kernel.control.MeasuredController;
import org.weftsim.kernel.control.ModeController;
import org.weftsim.kernel.control.RankController;
import org.weftsim.kernel.control.SeededController;
import org.weftsim.kernel.control.Step;
import org.weftsim.kernel.control.Strategy;
import org.weftsim.kernel.exec.RunSignals;
import org.weftsim.run.Mode;
import org.weftsim.run.OneCoreReason;
import org.weftsim.run.Outcome;
import org.weftsim.run.Role;
import org.weftsim.run.RunFailure;
import org.weftsim.run.Settings;
import org.weftsim.run.StateLocation;
import org.weftsim.run.Steering;
import org.weftsim.save.Committed;
import org.weftsim.save.SaveFile;
import org.weftsim.save.SavePoint;
import org.weftsim.save.Saver;

/**
 * A run from its first {@code start} to its report, in one process or as one of several ranks. It
 * goes from cut to cut. At each it saves, swaps, pauses or hands the state over, as it has been
 * asked to, and then takes the step that the controller chooses.
 */
@DontOptimize
final class RunLoop implements SteeringQueue.Handler {
  private static final Logger LOG = LoggerFactory.getLogger(RunLoop.class);

  private final RunParts run;
  private final RunSignals signals;
  private final ModeChoice modes;
  private final Backends backends;
  private final SteeringQueue steering;
  private final Consumer<Consumer<SteeringQueue.Handler>> steered;
  private final RunGauges gauges;
  private final StretchRecorder stretches;
  private final @Nullable Saver saver;
  private final RunChoices choices;
  private final double until;

  /** Null until the next step, once the modes to choose from have changed. */
  private @Nullable ModeController controller;

  private Steering.Activity activity = Steering.Activity.RUNNING;
  private boolean started;

  /** Whether the backend has been readied for steps. */
  private boolean begun;

  /** The time of the next event, as the last cut found it. */
  private double next;

  private double holdAt;

  /** The latest time that the run has paused at, or ended at. */
  private double reached;

  private @Nullable Step last;
  private long eventsOnAllThreads;

  /** Creates the loop of a model that has been built or restored. */
  RunLoop(RunParts run, Backends backends, SteeringQueue steering) {
    Settings settings = run.config().settings();
    this.run = run;
    this.signals = run.signals();
    this.modes = run.modes();
    this.backends = backends;
    this.steering = steering;
    this.steered = RankSteering.of(run, this);
    this.gauges = new RunGauges(run, backends);
    this.stretches = new StretchRecorder(run.ledger(), gauges::nanos);
    this.saver = run.leads() ? settings.attachment(Saver.class).orElse(null) : null;
    this.choices = new RunChoices(run, backends, stretches, () -> controller = null);
    this.until = backends.current().until();
    this.holdAt = settings.plan().paused() ? 0 : Double.POSITIVE_INFINITY;
  }

  Outcome complete() {
    try {
      return runToEnd();
    } catch (RuntimeException | Error e) {
      // Ranks sum their statistics together, which a failed one cannot.
      if (run.member() == null && backends.isOpen()) {
        activity = Steering.Activity.ENDED;
        steering.end(status());
      }
      throw e;
    }
  }

  private Outcome runToEnd() {
    do {
      answerSignals();
    } while (attend());
    gauges.startClock();
    stretches.begin(backends.progress().time());
    Outcome.Reason reason = start();
    while (reason == null) {
      reason = advance();
    }
    double seconds = gauges.nanos() / 1e9;
    signals.rethrow();
    Backend backend = backend();
    backend.finish();
    if (backend.anyRank(saver != null)) {
      backend.save(
          SavePoint.Phase.after(reason, until),
          (point, state) -> Objects.requireNonNull(saver).saveAtEnd(point, state));
    }
    run.timeline().leaveStocks();
    Committed past = backend.committed();
    Outcome.Stats stats = stats();
    reached = reason == Outcome.Reason.UNTIL ? until : past.time();
    activity = Steering.Activity.ENDED;
    Steering.Status ended = status(stats);
    steering.end(ended);
    return new Outcome(
        past.events(),
        past.digest(),
        reached,
        until,
        reason,
        backend.report(reached, reason),
        seconds,
        stats,
        ended.use());
  }

  private Backend backend() {
    return backends.current();
  }

  private void answerSignals() {
    signals.answer();
    signals.rethrow();
  }

  private Outcome.@Nullable Reason start() {
    SavePoint.Phase phase =
        run.config()
            .settings()
            .attachment(SaveFile.class)
            .map(save -> save.savePoint().phase())
            .orElse(SavePoint.Phase.BUILT);
    if (saver != null) {
      saver.open(signals::requestCut);
    }
    started = true;
    begun = true;
    Outcome.Reason ending = backend().begin(phase == SavePoint.Phase.BUILT);
    return ending != null ? ending : phase.ending();
  }

  /** Goes from one cut to the next, and returns the ending if it has come. */
  private Outcome.@Nullable Reason advance() {
    answerSignals();
    if (!begun || !choices.lacking().isEmpty()) {
      // Until there is a scheduler, nobody can tell what the next event is.
      attend();
      return null;
    }
    Backend.Cut cut = backend().reachCut(saver != null && saver.isDue());
    Outcome.Reason ending = Outcome.Reason.before(cut.next(), until);
    if (ending == Outcome.Reason.DRAINED) {
      return ending;
    }
    if (cut.saves() && ending == null) {
      backend()
          .save(
              SavePoint.Phase.RUNNING,
              (point, state) -> Objects.requireNonNull(saver).saveOnTheWay(point, state));
    }
    next = cut.next().orElseThrow();
    if (attend()) {
      return null;
    }
    if (ending != null) {
      return ending;
    }
    double horizon = Math.min(Math.min(until, holdAt), choices.nextSwap());
    return cut.starting() && backend() instanceof StockBackend stocks
        ? stocks.runStarts(horizon)
        : takeStep(horizon);
  }

  private Outcome.@Nullable Reason takeStep(double horizon) {
    boolean onHeap = backend().location() == StateLocation.HEAP;
    if (onHeap && modes.boundsHeap() && modes.mayLeaveHeap() && run.heapLimit().isReached()) {
      pin(StateLocation.STOCKS);
    }
    ModeController chooser = controller();
    Step step = chooser.next();
    logChange(step);
    if (step.mode().location() != backend().location()) {
      handOver(step.mode().location(), chooser.isTrying());
      return null;
    }
    long before = gauges.events();
    Outcome.Reason ending = backend().run(step, horizon, chooser);
    eventsOnAllThreads += step.usesAllThreads() ? gauges.events() - before : 0;
    return ending;
  }

  private void logChange(Step step) {
    if (LOG.isDebugEnabled()
        && (last == null || last.mode() != step.mode() || last.spread() != step.spread())) {
      LOG.debug(
          "after {} ms and {} events: {} on {}",
          gauges.nanos() / 1_000_000,
          gauges.events(),
          step.mode().word(),
          step.spread());
      last = step;
    }
  }

  private ModeController controller() {
    if (controller == null) {
      ControlRequest request = modes.request(backend().location(), backend().threads());
      OptionalLong check = run.config().settings().check();
      controller =
          run.config().isInLockstep()
              ? new FixedController(Strategy.STAMPS)
              : check.isPresent()
                  ? new SeededController(request, gauges, check.getAsLong())
                  : new MeasuredController(request, gauges);
      RankMember member = run.member();
      if (member != null) {
        controller = new RankController(controller, member.leads(), member::max);
      }
    }
    return controller;
  }

  private void pin(StateLocation place) {
    modes.pin(place);
    controller = null;
  }

  @SuppressWarnings("ReferenceEquality") // A new backend is another object.
  private void handOver(StateLocation to, boolean optional) {
    Backend before = backend();
    double time = before.progress().time();
    run.timeline().note(() -> Map.of("state", before.location().word()), () -> time);
    if (!backends.handOver(
        to, started ? SavePoint.Phase.RUNNING : SavePoint.Phase.BUILT, optional)) {
      if (modes.shown() != Mode.AUTO) {
        LOG.warn("the run keeps its mode: there is no room for a second copy of its state");
      }
      pin(before.location());
    }
    run.timeline().note(() -> Map.of("state", backend().location().word()), () -> time);
    begun &= backend() == before;
  }

  /**
   * Does what has been asked for at this cut. Returns whether the run has halted, and then
   * something new has been asked for.
   */
  private boolean attend() {
    steered.accept(steering::serve);
    signals.rethrow();
    choices.apply(reached, Math.min(next, holdAt));
    if (started && !begun && choices.lacking().isEmpty()) {
      begun = true;
      backend().begin(false);
    }
    boolean held = next >= holdAt && (holdAt < until || !started);
    reached = held ? Math.max(reached, holdAt) : reached;
    boolean halts = held || !choices.lacking().isEmpty();
    if (!halts) {
      activity = Steering.Activity.RUNNING;
    } else {
      activity = choices.lacking().isEmpty() ? Steering.Activity.PAUSED : Steering.Activity.WAITING;
    }
    steered.accept(handler -> steering.answer(handler, halts));
    if (halts) {
      backend().flush();
      long since = System.nanoTime();
      // The other ranks wait for rank 0 at their next step.
      if (run.leads()) {
        signals.awaitRequest();
      }
      gauges.skip(System.nanoTime() - since);
    }
    return halts;
  }

  @Override
  public void holdAt(double time) {
    holdAt = time;
  }

  @Override
  public void choose(String role, String name) {
    choices.choose(role, name);
  }

  /** Only stocks can show an LP with none of the model's code, so the state goes there for it. */
  @Override
  public Steering.Inspection inspect(int lp) {
    if (lp < 0 || lp >= backend().lps()) {
      throw new RunFailure(
          RunFailure.Kind.USAGE,
          "there is no LP " + lp + "; the model has " + backend().lps() + ", numbered from 0");
    }
    if (backend().location() == StateLocation.HEAP && modes.mayLeaveHeap()) {
      try {
        handOver(StateLocation.STOCKS, true);
      } catch (RunFailure lost) {
        // Unlike a refused request, this ends the run.
        signals.fail(lost);
        throw lost;
      }
      controller = null;
    }
    if (backend() instanceof StockBackend stocks) {
      return stocks.inspect(lp);
    }
    throw new RunFailure(
        RunFailure.Kind.USAGE,
        "this model's state cannot leave the Java heap to be inspected; load it in another mode");
  }

  @Override
  public List<Steering.Group> groups() {
    return backend().groups();
  }

  @Override
  public Steering.Status status() {
    return status(stats());
  }

  private Steering.Status status(Outcome.Stats stats) {
    RankMember member = run.member();
    Committed progress = member == null ? backend().progress() : backend().committed();
    long pending = backend().pendingEvents();
    double time = Math.max(reached, progress.time());
    return new Steering.Status(
        activity,
        time,
        until,
        progress.events(),
        backend().lps(),
        member == null ? pending : LongStream.of(member.gather(pending)).sum(),
        modes.shown(),
        backend().plugins(),
        choices.lacking().stream().map(Role::word).toList(),
        stats,
        stretches.upTo(time, stats));
  }

  private Outcome.Stats stats() {
    Outcome.Stats work = backends.stats();
    Optional<OneCoreReason> oneCore =
        run.member() != null
            ? Optional.empty()
            : modes.barrier(backend().threads()).or(() -> measuredReason(work.modes()));
    return work.plus(
        Outcome.Stats.of(
            choices.modeSwaps(), new Outcome.Modes(0, 0, 0, 0, backends.handOvers(), oneCore)));
  }

  private Optional<OneCoreReason> measuredReason(Outcome.Modes events) {
    if (2 * eventsOnAllThreads > events.total()) {
      boolean parallel = 2 * (events.window() + events.timewarp()) > events.total();
      return parallel ? Optional.empty() : Optional.of(OneCoreReason.CUTS);
    }
    return Optional.of(controller == null ? OneCoreReason.TOO_SHORT : controller.reason());
  }
}
