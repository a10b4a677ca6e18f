package org.weftsim.kernel.control;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.weftsim.run.Mode;
import org.weftsim.run.OneCoreReason;
import org.weftsim.run.StateLocation;

/** A run that only takes time on a fake clock: each mode has a cost for each event. */
final class FakeRun implements Gauges {
  static final long SECOND = 1_000_000_000;
  static final Set<Mode> ALL = EnumSet.range(Mode.PLAIN, Mode.TIMEWARP);

  private static final long HAND_OVER = SECOND / 5;
  private static final long STEP = SECOND / 500;
  private static final long WINDOW = SECOND / 25;

  /** For so long after a start or a hand-over, the JIT has a core and events take twice as long. */
  private static final long COMPILING = SECOND / 2;

  final Map<Mode, Long> eventsByMode = new EnumMap<>(Mode.class);
  final Map<Strategy, Long> eventsByStrategy = new EnumMap<>(Strategy.class);
  final List<Step> steps = new ArrayList<>();
  long length;
  double onHeap;
  double inStocks;

  /** On all threads. Windows are blocked if they have no cost. */
  double inTimeWarp;

  double inStamps;
  double inWindows = Double.NaN;
  double rendezvousPerEvent;

  /** How many times as heavy events are in the second half of the run. */
  double growth = 1;

  /** Events in stocks take three times as long until they have run one by one for this long. */
  long coldOnOneCore;

  /** Events in buckets take thirty times as long until they have run for this long. */
  long coldInBuckets;

  /** The same for this long after each step on one core, as once the LPs have been spread anew. */
  long coldAfterGathering;

  boolean endKnown = true;
  boolean roomy = true;
  boolean mayDegrade;
  boolean onRanks;
  long bytesPerLp;

  int handOvers;

  private long nanos;
  private long cpuNanos;
  private long stolen;
  private long events;
  private long compiledAt = COMPILING;

  /**
   * Takes the run's seconds on the heap, and what an event takes there, in stocks and in Time Warp.
   */
  FakeRun(double seconds, double onHeap, double inStocks, double inTimeWarp) {
    this.length = (long) (seconds * SECOND / onHeap);
    this.onHeap = onHeap;
    this.inStocks = inStocks;
    this.inTimeWarp = inTimeWarp;
    this.inStamps = inTimeWarp;
  }

  ControlRequest request(Set<Mode> modes, StateLocation first) {
    return new ControlRequest(modes, first, 2, Duration.ofSeconds(3), mayDegrade, onRanks ? 2 : 0);
  }

  /** Runs to the end under the measured controller, which it returns. */
  ModeController complete(Set<Mode> modes, StateLocation first) {
    ModeController controller = new MeasuredController(request(modes, first), this);
    complete(controller, first);
    return controller;
  }

  void complete(ModeController controller, StateLocation first) {
    StateLocation location = first;
    while (events < length) {
      Step step = controller.next();
      steps.add(step);
      if (step.mode().location() != location) {
        location = step.mode().location();
        handOvers++;
        nanos += HAND_OVER;
        cpuNanos += HAND_OVER;
        compiledAt = nanos + COMPILING;
      } else if (step.strategy() == Strategy.BUCKETS && Double.isNaN(inWindows)) {
        controller.windowsBlocked(OneCoreReason.NO_LOOKAHEAD);
      } else {
        take(step, controller);
      }
    }
  }

  private void take(Step step, ModeController controller) {
    long began = nanos;
    boolean parallel = step.mode() == Mode.WINDOW || step.mode() == Mode.TIMEWARP;
    do {
      double cost =
          costOf(step) * (nanos < compiledAt ? 2 : 1) * (2 * events > length ? growth : 1);
      long count =
          Math.min(length - events, parallel ? Math.max(1, (long) (STEP / cost)) : step.events());
      long took = (long) (count * cost);
      coldOnOneCore -= parallel ? 0 : took;
      stolen += step.strategy() == Strategy.BUCKETS && coldInBuckets > 0 ? took / 2 : 0;
      coldInBuckets = parallel ? coldInBuckets : Math.max(coldInBuckets, coldAfterGathering);
      coldInBuckets -= step.strategy() == Strategy.BUCKETS ? took : 0;
      cpuNanos += !onRanks && (nanos < compiledAt || step.usesAllThreads()) ? 2 * took : took;
      nanos += took;
      events += count;
      eventsByMode.merge(step.mode(), count, Long::sum);
      eventsByStrategy.merge(step.strategy(), count, Long::sum);
    } while (parallel
        && events < length
        && controller.holds()
        && (step.strategy() != Strategy.BUCKETS || nanos - began < WINDOW));
  }

  private double costOf(Step step) {
    return switch (step.strategy()) {
      case PLAIN -> onHeap;
      case BUCKETS ->
          (coldInBuckets > 0 ? 30 : 1) * (step.usesAllThreads() || onRanks ? inWindows : inStocks);
      case STAMPS -> step.usesAllThreads() ? inStamps : inStocks + 100;
      case TIME_WARP -> step.usesAllThreads() ? inTimeWarp : inStocks + 200;
      default -> coldOnOneCore > 0 ? 3 * inStocks : inStocks;
    };
  }

  double shareOf(Strategy strategy) {
    return (double) eventsByStrategy.getOrDefault(strategy, 0L) / length;
  }

  double shareOf(Mode mode) {
    return (double) eventsByMode.getOrDefault(mode, 0L) / length;
  }

  /** Returns its speed over that of a run which stays on the heap. */
  double speed() {
    return (length * onHeap + COMPILING / 2.0) / nanos;
  }

  @Override
  public long nanos() {
    return nanos;
  }

  @Override
  public long cpuNanos() {
    return cpuNanos;
  }

  /** On ranks the JIT takes half of the one core for as long as buckets are cold. */
  @Override
  public long threadCpuNanos() {
    return nanos - stolen;
  }

  @Override
  public long events() {
    return events;
  }

  @Override
  public double share() {
    return endKnown ? (double) events / length : events * 1e-15;
  }

  @Override
  public long rendezvous() {
    return (long) (events * rendezvousPerEvent);
  }

  @Override
  public long allocatedBytes() {
    return 0;
  }

  @Override
  public double workPerEvent() {
    return onHeap / 3;
  }

  @Override
  public boolean isWoven() {
    return true;
  }

  @Override
  public long stateBytes() {
    return bytesPerLp;
  }

  @Override
  public int lps() {
    return 1;
  }

  @Override
  public boolean fitsTwice() {
    return roomy;
  }
}
