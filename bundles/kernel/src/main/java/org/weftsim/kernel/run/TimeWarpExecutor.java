package org.weftsim.kernel.run;

import java.util.function.BooleanSupplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.weftsim.kernel.cut.ActivePlugins;
import org.weftsim.kernel.cut.Driver;
import org.weftsim.kernel.cut.GarbageCollector;
import org.weftsim.kernel.cut.RemoteRanks;
import org.weftsim.kernel.cut.Worker;
import org.weftsim.kernel.cut.Workers;
import org.weftsim.kernel.sequential.InOrder;
import org.weftsim.kernel.sequential.SequentialBackoff;
import org.weftsim.kernel.timewarp.TimeWarpCounts;
import org.weftsim.run.Outcome;

/**
 * The mode "timewarp": phases of speculation, and between two of them some events at the cut. The
 * earliest always runs there, since it may be why the cut was made.
 */
final class TimeWarpExecutor {
  private static final long UNKNOWN = -1;

  private final Workers workers;
  private final ActivePlugins plugins;
  private final Driver driver;
  private final InOrder inOrder;
  private final GarbageCollector collector;
  private final SequentialBackoff backoff;
  private boolean cutEventsDue = true;
  private long eventsAtLastCut;

  /** The events before the last phase, while the backoff has yet to hear how it went. */
  private long eventsBeforePhase = UNKNOWN;

  private boolean endedByPlan;

  /** Whether collections undo much of each phase, and cannot be made rarer. */
  private boolean cramped;

  private long phases;

  TimeWarpExecutor(
      Workers workers,
      ActivePlugins plugins,
      Driver driver,
      InOrder inOrder,
      GarbageCollector collector,
      boolean checked) {
    this.workers = workers;
    this.plugins = plugins;
    this.driver = driver;
    this.inOrder = inOrder;
    this.collector = collector;
    this.backoff = new SequentialBackoff(checked);
  }

  /** Returns the number of phases, each of which ended in a cut. */
  long phases() {
    return phases;
  }

  /** Hears of a cut, with the events of all ranks and whether any ran short of memory. */
  void atCut(long events, boolean shortage) {
    // A phase that the controller or a plan has ended says nothing of how often events need a cut.
    if (eventsBeforePhase != UNKNOWN && (shortage || !endedByPlan)) {
      backoff.learn(events - eventsBeforePhase, shortage || cramped);
    }
    eventsBeforePhase = UNKNOWN;
    eventsAtLastCut = events;
  }

  /** Goes to the next cut. Returns the ending, if it has come. */
  Outcome.@Nullable Reason run(double horizon, boolean allThreads, BooleanSupplier goOn) {
    if (cutEventsDue) {
      cutEventsDue = false;
      return inOrder.run(backoff.events(), horizon);
    }
    RemoteRanks ranks = workers.ranks();
    phases++;
    long[] speculated = each(TimeWarpCounts::speculated);
    plugins.beginPhase(horizon);
    ranks.meet();
    driver.speculate(workers.loops(), allThreads, goOn);
    workers.context().signals().rethrow();
    ranks.halt();
    long[] undone = each(TimeWarpCounts::undone);
    workers.settle();
    ranks.settled();
    // Ranks must back off alike, and each knows only of its own waste.
    cramped =
        collector.isWanted()
            && collector.spaceCuts(shareUndone(speculated, undone))
            && !ranks.exists();
    endedByPlan = plugins.repartition() || workers.globals().isPromoting() || !goOn.getAsBoolean();
    eventsBeforePhase = eventsAtLastCut;
    cutEventsDue = true;
    return null;
  }

  private long[] each(ToLongFunction<TimeWarpCounts> count) {
    return workers.all().stream().map(Worker::counts).mapToLong(count).toArray();
  }

  /**
   * Returns the share of a phase's work that its cut has undone, given the counts before each. It
   * is the mean over the workers, since one's events may be far heavier than another's.
   */
  private double shareUndone(long[] speculatedBefore, long[] undoneBefore) {
    double sum = 0;
    for (Worker worker : workers.all()) {
      long ran = worker.counts().speculated() - speculatedBefore[worker.id()];
      sum += (double) (worker.counts().undone() - undoneBefore[worker.id()]) / Math.max(1, ran);
    }
    return sum / workers.inUse();
  }
}
