package org.weftsim.kernel.window;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.weftsim.kernel.balance.WindowLoadMonitor;
import org.weftsim.kernel.cut.ActivePlugins;
import org.weftsim.kernel.cut.GarbageCollector;
import org.weftsim.kernel.cut.Workers;
import org.weftsim.kernel.lp.Placement;
import org.weftsim.run.OneCoreReason;
import org.weftsim.run.Outcome;

/**
 * Runs windows in series. A series begins with a probe, which runs some events in order to learn
 * the lookahead. It ends once an event cannot run in a window, or the lookahead has become too
 * short.
 */
public final class MeasuredWindows implements WindowPlanner {
  private static final Logger LOG = LoggerFactory.getLogger(MeasuredWindows.class);
  private static final long MILLI = 1_000_000;
  private static final int FIRST_PROBE = 32;
  private static final int PROBE = 2048;
  private static final int INSISTENT_PROBE = 128;
  private static final long LONGEST_PROBE = 60 * MILLI;

  /** There the turn passes from rank to rank for most events. */
  private static final long LONGEST_PROBE_ON_RANKS = 400 * MILLI;

  private static final long SHORTEST = 10 * MILLI;
  private static final long LONGEST = 3000 * MILLI;

  /** LPs move only between windows, and the speed of a shared core changes often. */
  private static final long USUAL = 40 * MILLI;

  /** Each event that is pending between two windows needs a slot, so they must run many more. */
  private static final long NANOS_PER_PENDING = 12_000;

  /** Aborted windows may take so much longer than those that commit. */
  private static final long MOST_WASTE = 150 * MILLI;

  /** Each window may log all state. So much is soon logged, or so much for each LP and event. */
  private static final long LITTLE_STATE = 64 << 20;

  private static final long LITTLE_STATE_EACH = 512;

  private final WindowExecutor executor;
  private final Workers workers;
  private final WindowGauges run;
  private final GarbageCollector collector;
  private final WindowLoadMonitor loads;

  /** Null between two series. */
  private @Nullable LookaheadEstimate estimate;

  private long length;
  private long waste;

  /** Creates the planner for workers whose clock is real. */
  public MeasuredWindows(
      WindowExecutor executor,
      WindowGauges run,
      GarbageCollector collector,
      ActivePlugins plugins) {
    this.executor = executor;
    this.workers = run.workers();
    this.run = run;
    this.collector = collector;
    this.loads = new WindowLoadMonitor(new Movable(workers, plugins));
  }

  private record Movable(Workers workers, ActivePlugins plugins)
      implements WindowLoadMonitor.Subject {
    @Override
    public long nanoTime() {
      return workers.nanoTime();
    }

    @Override
    public Placement placement() {
      return workers.placement();
    }

    @Override
    public long pendingEvents() {
      return workers.pendingEvents();
    }

    @Override
    public boolean sharesLoad() {
      return plugins.sharesLoad();
    }

    @Override
    public void moveTo(Placement next) {
      plugins.moveTo(next);
    }
  }

  @Override
  public Turn take(double horizon, boolean allThreads, boolean insistent, BooleanSupplier goOn) {
    LookaheadEstimate expected = estimate;
    if (!executor.hasStamps()
        || run.onAnyRank(!collector.hasRoomForLogs() || !(insistent || isStateSmall()))) {
      return endSeries(OneCoreReason.LARGE_STATE);
    }
    return expected == null
        ? probe(horizon, insistent)
        : runWindow(expected, horizon, allThreads, insistent, goOn);
  }

  private boolean isStateSmall() {
    long each = LITTLE_STATE_EACH * (workers.lps() + workers.pendingEvents());
    return workers.context().heap().usedBytes() <= Math.max(LITTLE_STATE, each);
  }

  private Turn probe(double horizon, boolean insistent) {
    long began = workers.nanoTime();
    long before = run.eventsAtCuts();
    long rendezvous = run.rendezvous();
    double start = run.nextTime();
    Usage usage = usage();
    int enough = insistent ? INSISTENT_PROBE : PROBE;
    double leastDelay = Double.POSITIVE_INFINITY;
    run.takeLeastDelay();
    for (long events = 0; ; ) {
      Outcome.Reason ending = run.runInOrder(events / 2 + 1, horizon);
      events = run.eventsAtCuts() - before;
      leastDelay = Math.min(leastDelay, run.takeLeastDelay());
      double now = run.nextTime();
      LookaheadEstimate found = estimate(leastDelay, events, now - start, usage);
      workers.context().signals().rethrow();
      if (ending != null || now >= horizon) {
        return new Turn(ending, null);
      } else if (run.rendezvous() != rendezvous) {
        return Turn.blockedBy(OneCoreReason.SHARED_STATE);
      } else if (events >= FIRST_PROBE && found.isHopeless(insistent)) {
        return Turn.blockedBy(OneCoreReason.NO_LOOKAHEAD);
      } else if (events >= enough
          || run.nanosSince(began)
              > (workers.ranks().exists() ? LONGEST_PROBE_ON_RANKS : LONGEST_PROBE)) {
        return found.isGood(insistent) && (insistent || events >= PROBE / 8)
            ? beginSeries(found)
            : Turn.blockedBy(OneCoreReason.NO_LOOKAHEAD);
      }
    }
  }

  /** The bytes that events have allocated and printed. */
  private record Usage(long allocated, long printed) {}

  private Usage usage() {
    return new Usage(
        workers.sum(worker -> worker.view().allocated()), workers.context().output().written());
  }

  /**
   * A window ends up to two lookaheads after a worker asks for that, and the garbage and output of
   * those must fit, even if one worker makes it all.
   */
  private LookaheadEstimate estimate(double leastDelay, long events, double span, Usage before) {
    Usage now = usage();
    double outputAllowance = (double) workers.all().getFirst().context().outputAllowance();
    double lookaheads =
        Math.max(
            2.0 * (now.allocated() - before.allocated()) / (1 + collector.reserve()),
            4.0 * (now.printed() - before.printed()) / outputAllowance);
    return LookaheadEstimate.of(
        leastDelay, events, span, run.workersInUse(), run.greatest(lookaheads));
  }

  private Turn beginSeries(LookaheadEstimate first) {
    estimate = first;
    length = fullLength() / 4;
    waste = 0;
    loads.beginSeries();
    return Turn.FINE;
  }

  private Turn endSeries(OneCoreReason why) {
    estimate = null;
    return Turn.blockedBy(why);
  }

  private Turn runWindow(
      LookaheadEstimate expected,
      double horizon,
      boolean allThreads,
      boolean insistent,
      BooleanSupplier goOn) {
    long began = workers.nanoTime();
    double start = run.nextTime();
    Usage usage = usage();
    WindowExecutor.Result result =
        executor.run(
            WindowBounds.of(start, expected.lookahead(), expected.events()),
            horizon,
            allThreads,
            () -> workers.nanoTime() - began < length && goOn.getAsBoolean());
    long nanos = run.nanosSince(began);
    LOG.debug(
        "a window of {} events took {} us; committed: {}; {}",
        result.events(),
        nanos / 1000,
        result.committed(),
        expected);
    LookaheadEstimate next;
    if (result.committed()) {
      double span = Math.min(horizon, run.nextTime()) - start;
      next = estimate(expected.leastDelay(), result.events(), span, usage);
      length = Math.min(fullLength(), 2 * length);
      waste = Math.max(0, waste - nanos);
      loads.hear(result.busy(), nanos);
    } else {
      boolean fellShort = Double.isFinite(result.abortDelay());
      length = SHORTEST;
      waste += nanos;
      if (result.printedTooMuch()) {
        return endSeries(OneCoreReason.MUCH_OUTPUT);
      } else if (fellShort
          && (run.onAnyRank(loads.takeBack()) || workers.ranks().takeBackMoves())) {
        return Turn.FINE;
      } else if (!fellShort && !result.hasLearned()) {
        return endSeries(OneCoreReason.SHARED_STATE);
      }
      next = expected.after(result.abortDelay());
    }
    estimate = next;
    return next.isGood(insistent) && waste < MOST_WASTE
        ? Turn.FINE
        : endSeries(OneCoreReason.NO_LOOKAHEAD);
  }

  private long fullLength() {
    return Math.clamp(NANOS_PER_PENDING * run.pendingEvents(), USUAL, LONGEST);
  }
}
