package org.weftsim.kernel.window;

import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.weftsim.kernel.balance.LoadBalancer;
import org.weftsim.kernel.cut.ActivePlugins;
import org.weftsim.kernel.cut.GarbageCollector;
import org.weftsim.kernel.cut.Workers;
import org.weftsim.run.OneCoreReason;
import org.weftsim.run.Outcome;

/** Under {@code --check}: often guesses the lookahead wrong, and moves LPs for no reason. */
public final class SeededWindows implements WindowPlanner {
  private static final int USEFUL_EVENTS = 32;

  private final WindowExecutor executor;
  private final Workers workers;
  private final WindowGauges run;
  private final GarbageCollector collector;
  private final ActivePlugins plugins;
  private final SplittableRandom random;
  private double leastDelay = 1;

  /** Creates the planner that a seed stands for. */
  public SeededWindows(
      WindowExecutor executor,
      WindowGauges run,
      GarbageCollector collector,
      ActivePlugins plugins,
      long seed) {
    this.executor = executor;
    this.workers = run.workers();
    this.run = run;
    this.collector = collector;
    this.plugins = plugins;
    this.random = new SplittableRandom(~seed);
  }

  @Override
  public Turn take(double horizon, boolean allThreads, boolean insistent, BooleanSupplier goOn) {
    if (!executor.hasStamps() || run.onAnyRank(!collector.hasRoomForLogs())) {
      return Turn.blockedBy(OneCoreReason.LARGE_STATE);
    }
    double lookahead = Math.scalb(leastDelay, random.nextInt(-1, 3));
    WindowBounds bounds = WindowBounds.of(run.nextTime(), lookahead, 1 << random.nextInt(12));
    WindowExecutor.Result result = executor.run(bounds, horizon, allThreads, goOn);
    if (result.abortDelay() > 0) {
      leastDelay = Math.min(leastDelay, result.abortDelay());
    }
    if (result.printedTooMuch()) {
      return new Turn(runInOrder(result.events(), horizon), OneCoreReason.MUCH_OUTPUT);
    } else if (!result.committed()) {
      return result.hasLearned() ? Turn.FINE : Turn.blockedBy(OneCoreReason.NO_LOOKAHEAD);
    }
    if (result.events() >= USEFUL_EVENTS && plugins.sharesLoad() && random.nextBoolean()) {
      // Ranks may differ in their workers, and must go on to draw the same numbers.
      long[] busy = random.split().longs(workers.inUse(), 1, 9).toArray();
      plugins.moveTo(LoadBalancer.byWorkerLoads(workers.placement(), busy));
    }
    return Turn.FINE;
  }

  /** Gets past events that have undone a window, as they would undo many more. */
  private Outcome.@Nullable Reason runInOrder(long events, double horizon) {
    long end = run.eventsAtCuts() + events;
    Outcome.Reason ending = null;
    while (ending == null && run.eventsAtCuts() < end && run.nextTime() < horizon) {
      ending = run.runInOrder(end - run.eventsAtCuts(), horizon);
      workers.context().signals().rethrow();
    }
    return ending;
  }
}
