package org.weftsim.kernel.control;

import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.weftsim.run.Mode;
import org.weftsim.run.OneCoreReason;

/**
 * Chooses among the modes that keep state in stocks. Windows come first, since they cost least and
 * a probe soon tells whether they can work. Time Warp starts on a good forecast. A parallel mode
 * then stays for as long as it beats one core.
 *
 * <pre>
 * ONE_CORE    -> WARMING      windows are due, or Time Warp promises
 * WARMING     -> SAMPLING     the JIT is quiet; with no rival, straight to ALL_THREADS
 * ALL_THREADS -> SAMPLING     a term is over, or the slowdown budget is spent
 * SAMPLING    -> ALL_THREADS  the threads have not lost
 * SAMPLING    -> ONE_THREAD   windows have lost
 * SAMPLING    -> ONE_CORE     Time Warp has lost
 * ONE_THREAD  -> SAMPLING     after a while
 * any state of windows -> the mode before them, once they are blocked or keep losing
 * </pre>
 */
final class StockModes {
  private enum State {
    /** Events run one by one. */
    ONE_CORE,
    /** One thread steps every worker, while the JIT compiles the mode. */
    WARMING,
    ALL_THREADS,
    /** One core is timed for a moment, with the LPs left where they are. */
    SAMPLING,
    /** Windows on one thread, which are faster than events one by one. */
    ONE_THREAD
  }

  private final Set<Mode> allowed;
  private final int threads;
  private final Gauges gauges;
  private final RateMeter meter;
  private final Forecast forecast;
  private final SlowdownBudget budget = new SlowdownBudget();
  private final Map<Mode, JitWarmUp> warmUps = new EnumMap<>(Mode.class);
  private State state = State.ONE_CORE;
  private Mode mode = Mode.SEQUENTIAL;
  private Mode beforeWindows = Mode.SEQUENTIAL;
  private OneCoreReason reason = OneCoreReason.TOO_SHORT;
  private long stateBegan;
  private long stateEvents;
  private long stepBegan;

  /** What an event takes on one core, and took on all in the last term or zero. */
  private double oneCore;

  private double allCores;
  private long term = Constants.FIRST_TERM;
  private int losses;
  private long windowsAt;
  private long windowRest = Constants.FIRST_REST;
  private long timeWarpAt;

  StockModes(Set<Mode> allowed, int threads, Gauges gauges, Duration longestWarmUp) {
    this.allowed = allowed;
    this.threads = threads;
    this.gauges = gauges;
    this.meter = new RateMeter(gauges);
    this.forecast = new Forecast(gauges, threads, longestWarmUp);
    warmUps.put(Mode.WINDOW, new JitWarmUp(gauges, longestWarmUp));
    warmUps.put(Mode.TIMEWARP, new JitWarmUp(gauges, longestWarmUp));
    if (isForced(Mode.TIMEWARP)) {
      enter(Mode.TIMEWARP);
    }
  }

  /** Returns the next step, given the most events to run one by one. */
  Step next(long batch) {
    advance();
    if (areWindowsDue()) {
      beforeWindows = mode;
      losses = 0;
      enter(Mode.WINDOW);
    }
    stepBegan = gauges.nanos();
    Step.Spread spread =
        switch (state) {
          case ONE_CORE -> isForced(Mode.WINDOW) ? Step.Spread.ONE_THREAD : Step.Spread.ONE_WORKER;
          case WARMING, SAMPLING, ONE_THREAD -> Step.Spread.ONE_THREAD;
          case ALL_THREADS -> Step.Spread.ALL_THREADS;
        };
    boolean inOrder = state == State.SAMPLING && mode == Mode.TIMEWARP;
    return new Step(inOrder ? Mode.SEQUENTIAL : mode, spread, batch, allowed.size() == 1);
  }

  /** A window's events count only once it has ended, so it is judged at the cut. */
  boolean holds() {
    return !areWindowsDue()
        && switch (state) {
          case WARMING -> !isWarm();
          case ALL_THREADS -> mode == Mode.WINDOW || !isTermOver();
          case SAMPLING -> meter.age() < Constants.WINDOW_SAMPLE;
          case ONE_CORE, ONE_THREAD -> true;
        };
  }

  void windowsBlocked(OneCoreReason obstacle) {
    long turn = gauges.nanos() - stepBegan;
    long rest =
        allowed.size() == 1
            ? Constants.INSISTENT_REST_PER_TURN * turn
            : Math.max(windowRest, Constants.REST_PER_TURN * turn);
    windowsAt = gauges.nanos() + Math.clamp(rest, Constants.BATCH, Constants.LONGEST_REST);
    windowRest = Math.min(Constants.LONGEST_REST, 2 * windowRest);
    // Where Time Warp may run, what keeps that from paying says more.
    reason = allowed.contains(Mode.TIMEWARP) ? reason : obstacle;
    enter(beforeWindows);
  }

  /** Returns whether events run one by one, and would however long the run was. */
  boolean isStuckOnOneCore() {
    return state == State.ONE_CORE && reason != OneCoreReason.TOO_SHORT;
  }

  /** Returns whether events run one by one, and the Java heap should do that much faster. */
  boolean favoursHeap() {
    return state == State.ONE_CORE && forecast.favoursHeap();
  }

  /** Returns whether all threads have run for the last two spans. */
  boolean usesAllThreads() {
    return state == State.ALL_THREADS && gauges.nanos() - stateBegan >= 2 * Constants.SPAN;
  }

  Forecast forecast() {
    return forecast;
  }

  OneCoreReason reason() {
    return state == State.WARMING ? OneCoreReason.TOO_SHORT : reason;
  }

  private boolean isForced(Mode parallel) {
    return allowed.contains(parallel) && !allowed.contains(Mode.SEQUENTIAL);
  }

  private boolean areWindowsDue() {
    return mode != Mode.WINDOW
        && allowed.contains(Mode.WINDOW)
        && gauges.nanos() >= windowsAt
        && (!isForced(Mode.TIMEWARP) || gauges.events() >= Constants.EVENTS_BEFORE_WINDOWS);
  }

  private boolean isWarm() {
    return Objects.requireNonNull(warmUps.get(mode)).isOver();
  }

  /** Returns whether all threads have anything to be compared with. */
  private boolean hasRival() {
    return allowed.size() > 1 && (mode == Mode.WINDOW || !isForced(Mode.TIMEWARP));
  }

  private void advance() {
    switch (state) {
      case ONE_CORE -> sampleOneCore();
      case WARMING -> {
        if (isWarm()) {
          enter(mode);
        }
      }
      case ALL_THREADS -> {
        if (isTermOver()) {
          allCores =
              (double) (gauges.nanos() - stateBegan) / Math.max(1, gauges.events() - stateEvents);
          shift(State.SAMPLING);
        }
      }
      case SAMPLING -> {
        RateMeter.Sample sample =
            meter.take(mode == Mode.WINDOW ? Constants.WINDOW_SAMPLE : Constants.SAMPLE);
        if (sample != null) {
          term = Math.max(term, Constants.TERM_PER_SAMPLE * sample.nanos());
          judge(sample.nanosPerEvent());
        }
      }
      case ONE_THREAD -> {
        if (gauges.nanos() - stateBegan
            >= Constants.FIRST_SOLO << Math.min(losses - 1, Byte.SIZE)) {
          shift(State.SAMPLING);
        }
      }
    }
  }

  private void sampleOneCore() {
    RateMeter.Sample sample = meter.take(Constants.SAMPLE);
    if (sample == null) {
      return;
    }
    forecast.hear(sample);
    if (allowed.contains(Mode.TIMEWARP) && gauges.nanos() >= timeWarpAt) {
      OneCoreReason against = forecast.againstTimeWarp();
      if (against == null) {
        oneCore = forecast.nanosPerEvent();
        enter(Mode.TIMEWARP);
      } else if (against != OneCoreReason.TOO_SHORT || reason != OneCoreReason.THREADS_LOST) {
        reason = against;
      }
    }
  }

  private boolean isTermOver() {
    if (!hasRival()) {
      return false;
    }
    RateMeter.Sample sample = meter.take(Constants.SAMPLE);
    if (sample != null) {
      budget.record(sample, oneCore);
    }
    return budget.isSpent() || gauges.nanos() - stateBegan >= term;
  }

  /** Decides on a new sample of one core. */
  private void judge(double nanosPerEvent) {
    boolean lost = budget.isSpent() && nanosPerEvent <= Constants.HEAVIER * oneCore;
    // One slow sample may have lost its core.
    double least = Math.min(oneCore, nanosPerEvent);
    boolean poor =
        least >= Constants.HEAVY_FOR_WINDOWS
            && allCores * Constants.WINDOW_EFFICIENCY * threads > Math.max(oneCore, nanosPerEvent);
    if (budget.isSpent()) {
      budget.refill();
    } else if (allCores > 0) {
      losses = 0;
      term = Math.max(term, Math.min(Constants.LONGEST_TERM, 2 * term));
    }
    // A sample among logs and cold code can be many times too slow, and would excuse any loss.
    boolean capped = mode == Mode.TIMEWARP && oneCore > 0;
    oneCore = capped ? Math.min(nanosPerEvent, Constants.HEAVIER * oneCore) : nanosPerEvent;
    allCores = 0;
    if (mode == Mode.WINDOW && poor && allowed.contains(Mode.TIMEWARP)) {
      beforeWindows = Mode.TIMEWARP;
      giveUpWindows();
    } else if (lost) {
      lose();
    } else {
      shift(State.ALL_THREADS);
    }
  }

  private void lose() {
    reason = OneCoreReason.THREADS_LOST;
    if (mode == Mode.TIMEWARP) {
      timeWarpAt = gauges.nanos() + Constants.REST_AFTER_LOSS;
      enter(Mode.SEQUENTIAL);
    } else if (++losses >= Constants.LOSSES_TO_REST && allowed.contains(Mode.SEQUENTIAL)) {
      giveUpWindows();
    } else {
      shift(State.ONE_THREAD);
    }
  }

  private void giveUpWindows() {
    windowRest = Math.max(windowRest, Constants.REST_AFTER_LOSS);
    windowsBlocked(OneCoreReason.THREADS_LOST);
  }

  private void enter(Mode next) {
    mode = next;
    allCores = 0;
    budget.refill();
    if (next == Mode.SEQUENTIAL) {
      shift(State.ONE_CORE);
    } else if (!isWarm()) {
      shift(State.WARMING);
    } else {
      shift(hasRival() ? State.SAMPLING : State.ALL_THREADS);
    }
  }

  private void shift(State next) {
    state = next;
    stateBegan = gauges.nanos();
    stateEvents = gauges.events();
    meter.restart();
  }
}
