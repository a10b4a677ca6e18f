package org.weftsim.kernel.control;

import static org.weftsim.kernel.control.Strategy.BUCKETS;
import static org.weftsim.kernel.control.Strategy.ONE_BY_ONE;
import static org.weftsim.kernel.control.Strategy.STAMPS;
import static org.weftsim.kernel.control.Strategy.TIME_WARP;

import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.weftsim.kernel.control.OneCoreComparison.Rival;
import org.weftsim.run.Mode;
import org.weftsim.run.OneCoreReason;

/**
 * Chooses among the strategies that keep state in stocks. For light events buckets come first,
 * since they cost least and a probe soon tells whether they can work. Stamps, or failing them Time
 * Warp, start on a good forecast, or at once if the user has ruled out one core. A parallel
 * strategy then stays for as long as it beats one core.
 *
 * <pre>
 * ONE_CORE    -> WARMING      buckets are due, or another strategy promises
 * WARMING     -> SAMPLING     the JIT is quiet; with no rival yet, straight to ALL_THREADS
 * ALL_THREADS -> SAMPLING     a term is over, or the slowdown budget is spent; on ranks by GATHERING
 * SAMPLING    -> ALL_THREADS  the threads have not lost
 * SAMPLING    -> ONE_THREAD   buckets have lost
 * SAMPLING    -> ONE_CORE     another strategy has lost
 * ONE_THREAD  -> SAMPLING     after a while
 * any state of buckets -> the strategy before them, once they are blocked or keep losing
 * </pre>
 */
final class StockModes {
  private enum State {
    /** Events run one by one. */
    ONE_CORE,
    /** One thread steps every worker, while the JIT compiles the strategy. */
    WARMING,
    ALL_THREADS,
    /** On ranks, one step takes the LPs to rank 0, so that no sample has their move in it. */
    GATHERING,
    /** One core is timed for a moment. In one process the LPs are left where they are. */
    SAMPLING,
    /** Buckets on one thread, which are faster than events one by one. */
    ONE_THREAD
  }

  /** A probe and a window. */
  private static final int STEPS_TO_PROVE_BUCKETS = 2;

  private final ControlRequest request;
  private final Set<Mode> allowed;
  private final Gauges gauges;
  private final RateMeter meter;
  private final Forecast forecast;
  private final Rests rests;
  private final OneCoreComparison comparison;
  private final Map<Strategy, JitWarmUp> warmUps = new EnumMap<>(Strategy.class);

  private State state = State.ONE_CORE;
  private Strategy strategy = ONE_BY_ONE;
  private Strategy beforeBuckets = ONE_BY_ONE;
  private OneCoreReason reason = OneCoreReason.TOO_SHORT;
  private long stateBegan;
  private long stateEvents;
  private long stepBegan;
  private long steps;

  private int losses;

  /** Whether LPs may be on their way back from rank 0, which is no part of a term. */
  private boolean spreading;

  StockModes(ControlRequest request, Gauges gauges) {
    this.request = request;
    this.allowed = request.stockModes();
    this.gauges = gauges;
    this.meter = new RateMeter(gauges);
    this.forecast = new Forecast(gauges, request.threads(), request.longestWarmUp());
    this.rests = new Rests(gauges);
    this.comparison = new OneCoreComparison(request, gauges);
    if (isForced() && allowed.contains(Mode.TIMEWARP)) {
      enter(TIME_WARP);
    }
  }

  /** Returns the next step, given the most events to run one by one. */
  Step next(long batch) {
    advance();
    if (areBucketsDue()) {
      beforeBuckets =
          isForced() && serves(bestWithoutLookahead()) ? bestWithoutLookahead() : strategy;
      losses = 0;
      enter(BUCKETS);
    } else if (areStampsDue()) {
      enter(isForced() ? STAMPS : ONE_BY_ONE);
    } else if (strategy == STAMPS && bestWithoutLookahead() == TIME_WARP) {
      enter(TIME_WARP);
    } else if (strategy == BUCKETS && isInsistent() && steps >= STEPS_TO_PROVE_BUCKETS) {
      rests.forgive(BUCKETS);
    }
    steps++;
    stepBegan = gauges.nanos();
    Step.Spread spread =
        switch (state) {
          case ONE_CORE ->
              request.threads() == 1 && isForced()
                  ? Step.Spread.ONE_THREAD
                  : Step.Spread.ONE_WORKER;
          case GATHERING, SAMPLING ->
              request.onRanks() ? Step.Spread.ONE_WORKER : Step.Spread.ONE_THREAD;
          case WARMING, ONE_THREAD -> Step.Spread.ONE_THREAD;
          case ALL_THREADS -> Step.Spread.ALL_THREADS;
        };
    boolean inOrder = state == State.GATHERING || (state == State.SAMPLING && !isOwnRival());
    return new Step(inOrder ? ONE_BY_ONE : strategy, spread, batch, isInsistent());
  }

  /** Events in buckets count only once their window has ended, so they are judged at the cut. */
  boolean holds() {
    return !areBucketsDue()
        && !areStampsDue()
        && switch (state) {
          case WARMING -> !isWarm();
          case ALL_THREADS -> strategy == BUCKETS || !isTermOver();
          case SAMPLING -> meter.age() < Constants.WINDOW_SAMPLE;
          case ONE_CORE, GATHERING, ONE_THREAD -> true;
        };
  }

  void windowsBlocked(OneCoreReason obstacle) {
    long turn = gauges.nanos() - stepBegan;
    rests.begin(
        strategy,
        isInsistent()
            ? Constants.INSISTENT_REST_PER_TURN * turn
            : Math.max(Constants.FIRST_REST, Constants.REST_PER_TURN * turn));
    // Where another strategy may run, what keeps that from paying says more.
    reason =
        allowed.contains(Mode.TIMEWARP) || reason == OneCoreReason.THREADS_LOST ? reason : obstacle;
    enter(strategy == BUCKETS ? beforeBuckets : ONE_BY_ONE);
  }

  /** Returns whether events run one by one, and would however long the run was. */
  boolean isStuckOnOneCore() {
    return state == State.ONE_CORE && reason != OneCoreReason.TOO_SHORT;
  }

  /** Returns whether events run one by one, and the Java heap should do that much faster. */
  boolean favoursHeap() {
    return state == State.ONE_CORE && forecast.favoursHeap(bestWithoutLookahead());
  }

  /** Returns whether all threads have run for the last two spans. */
  boolean usesAllThreads() {
    return state == State.ALL_THREADS && age() >= 2 * Constants.SPAN;
  }

  Forecast forecast() {
    return forecast;
  }

  OneCoreReason reason() {
    return state == State.WARMING ? OneCoreReason.TOO_SHORT : reason;
  }

  private boolean isForced() {
    return !allowed.contains(Mode.SEQUENTIAL);
  }

  private boolean isInsistent() {
    return allowed.size() == 1;
  }

  /** Returns whether a strategy is allowed, and not resting. */
  private boolean serves(Strategy candidate) {
    return allowed.contains(candidate.mode())
        && rests.isOver(candidate)
        && (candidate != STAMPS || (request.threads() > 1 && !request.onRanks()));
  }

  private Strategy bestWithoutLookahead() {
    return (serves(TIME_WARP) && suitsTimeWarp())
            || request.onRanks()
            || !allowed.contains(Mode.WINDOW)
        ? TIME_WARP
        : STAMPS;
  }

  /** Stamps log every event. Time Warp logs a large LP seldom, and is slow to reach its peers. */
  private boolean suitsTimeWarp() {
    return gauges.stateBytes() >= Constants.LARGE_LP * gauges.lps()
        && gauges.rendezvous() <= Constants.FEW_RENDEZVOUS * gauges.events()
        && gauges.workPerEvent() >= Constants.HEAVY_WORK;
  }

  private boolean mayLeaveTimeWarp() {
    return strategy != TIME_WARP
        || !isForced()
        || gauges.events() >= Constants.EVENTS_BEFORE_WINDOWS;
  }

  /** Beside heavy events stamps cost little, and no worker waits for another. */
  private boolean prefersStamps() {
    return !isInsistent()
        && serves(STAMPS)
        && bestWithoutLookahead() == STAMPS
        && gauges.workPerEvent() >= Constants.VERY_HEAVY_WORK;
  }

  private boolean areBucketsDue() {
    return strategy != BUCKETS
        && state != State.GATHERING
        && state != State.SAMPLING
        && serves(BUCKETS)
        && mayLeaveTimeWarp()
        && !prefersStamps();
  }

  private boolean areStampsDue() {
    return prefersStamps()
        && (strategy == BUCKETS || (strategy == TIME_WARP && isForced() && mayLeaveTimeWarp()));
  }

  /** Buckets that do not suit a model are blocked, but Time Warp goes on at any speed. */
  private boolean suitsModel() {
    return strategy == BUCKETS || suitsTimeWarp();
  }

  /**
   * A rank of one thread has none to hold back, but is not judged while it is many times slower.
   */
  private boolean isWarm() {
    if (request.threads() == request.ranks()) {
      return !suitsModel() || warmUp(JitWarmUp::onSharedCore).isOver();
    }
    return (strategy == STAMPS && gauges.workPerEvent() >= Constants.VERY_HEAVY_WORK)
        || warmUp(JitWarmUp::onSpareCore).isOver();
  }

  private JitWarmUp warmUp(BiFunction<Gauges, Duration, JitWarmUp> kind) {
    return warmUps.computeIfAbsent(strategy, _ -> kind.apply(gauges, request.longestWarmUp()));
  }

  /** Returns whether all threads are compared with the same strategy on one. */
  private boolean isOwnRival() {
    return strategy == BUCKETS && !isInsistent() && !request.onRanks();
  }

  private Rival rival() {
    if (isOwnRival()) {
      return Rival.ITSELF;
    }
    return isForced() ? Rival.WAY_OUT : Rival.SEQUENTIAL;
  }

  /** Returns whether all threads have anything to be compared with. */
  private boolean hasRival() {
    return isOwnRival() || !isForced() || request.mayDegrade();
  }

  private void advance() {
    switch (state) {
      case ONE_CORE -> sampleOneCore();
      case WARMING -> {
        if (isWarm()) {
          enter(strategy);
        }
      }
      case ALL_THREADS -> {
        if (request.onRanks() && !isWarm()) {
          shift(State.WARMING);
        } else if (isTermOver()) {
          comparison.endTerm(age(), gauges.events() - stateEvents);
          shift(request.onRanks() ? State.GATHERING : State.SAMPLING);
        }
      }
      case GATHERING -> {
        comparison.allowFor(age());
        shift(State.SAMPLING);
      }
      case SAMPLING -> {
        RateMeter.Sample sample =
            meter.take(isOwnRival() ? Constants.WINDOW_SAMPLE : Constants.SAMPLE);
        if (sample != null && comparison.isEnough(rival(), age(), sample)) {
          comparison.allowFor(sample.nanos());
          follow(comparison.judge(rival()));
        }
      }
      case ONE_THREAD -> {
        if (age() >= Constants.FIRST_SOLO << Math.min(losses - 1, Byte.SIZE)) {
          shift(State.SAMPLING);
        }
      }
    }
  }

  private long age() {
    return gauges.nanos() - stateBegan;
  }

  private void sampleOneCore() {
    RateMeter.Sample sample = meter.take(Constants.SAMPLE);
    if (sample == null) {
      return;
    }
    forecast.hear(sample);
    // Where stamps have lost, the user gains nothing by being given Time Warp.
    List<Strategy> candidates =
        isForced()
            ? List.of(bestWithoutLookahead())
            : List.of(bestWithoutLookahead(), STAMPS, TIME_WARP);
    candidates.stream().filter(this::serves).findFirst().ifPresent(this::consider);
  }

  private void consider(Strategy candidate) {
    OneCoreReason against = isForced() ? null : forecast.against(candidate);
    if (against == null) {
      comparison.expect(forecast.nanosPerEvent());
      enter(candidate);
    } else if (reason != OneCoreReason.THREADS_LOST) {
      reason = against;
    }
  }

  private boolean isTermOver() {
    if (!hasRival()) {
      return false;
    } else if (spreading && gauges.events() > stateEvents) {
      shift(state);
      spreading = false;
    }
    return comparison.isTermOver(
        rival(), age(), meter.take(Constants.SAMPLE), request.onRanks() && suitsModel());
  }

  private void follow(OneCoreComparison.Verdict verdict) {
    losses = verdict.unbeaten() ? 0 : losses;
    if (isOwnRival() && verdict.poor() && serves(bestWithoutLookahead())) {
      giveUp(bestWithoutLookahead());
    } else if (verdict.lost()) {
      lose();
    } else {
      shift(State.ALL_THREADS);
    }
  }

  private void lose() {
    reason = OneCoreReason.THREADS_LOST;
    if (!isOwnRival()) {
      giveUp(ONE_BY_ONE);
    } else if (++losses >= Constants.LOSSES_TO_REST && !isForced()) {
      giveUp(beforeBuckets);
    } else {
      shift(State.ONE_THREAD);
    }
  }

  private void giveUp(Strategy next) {
    rests.begin(strategy, Constants.REST_AFTER_LOSS);
    enter(next);
  }

  private void enter(Strategy next) {
    steps = next == strategy ? steps : 0;
    strategy = next;
    comparison.restart();
    if (next == ONE_BY_ONE) {
      shift(State.ONE_CORE);
    } else if (!isWarm()) {
      shift(State.WARMING);
    } else {
      shift(isOwnRival() || !isForced() ? State.SAMPLING : State.ALL_THREADS);
    }
  }

  private void shift(State next) {
    spreading = request.onRanks();
    state = next;
    stateBegan = gauges.nanos();
    stateEvents = gauges.events();
    comparison.beginSamples();
    meter.restart();
  }
}
