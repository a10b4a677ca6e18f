package org.weftsim.kernel.cut;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.weftsim.kernel.exec.RunSignals;
import org.weftsim.kernel.timewarp.TimeWarpLoop;

/**
 * Steps every worker from one thread, as badly as a seed dictates: workers stall, messages wait,
 * events are undone for no reason, and cuts come unasked. The same seed gives the same run.
 */
public final class HostileOrder implements Driver {
  private static final int LONGEST_BURST = 24;
  private static final int LONGEST_PERIOD = 96;
  private static final int DEEPEST_ROLLBACK = 24;
  private static final int BURSTS_PER_CUT = 400;
  private static final int LONGEST_TASK_STEP = 32;
  private static final int LOG_OF_LONGEST_TASK = 11;

  private final RunSignals signals;
  private final SplittableRandom random;
  private long nanos;

  /** Creates the order that a seed stands for. */
  public HostileOrder(RunSignals signals, long seed) {
    this.signals = signals;
    this.random = new SplittableRandom(seed);
  }

  @Override
  public long nanoTime() {
    nanos += 1 + random.nextInt(1 << random.nextInt(14));
    return nanos;
  }

  @Override
  public void speculate(List<TimeWarpLoop> workers, boolean allThreads, BooleanSupplier goOn) {
    while (!signals.cutWanted()) {
      burst(workers);
      if (random.nextInt(BURSTS_PER_CUT) == 0 || !goOn.getAsBoolean()) {
        signals.requestCut();
      }
    }
  }

  @Override
  public void complete(
      List<? extends SteppedTask> tasks, boolean allThreads, BooleanSupplier goOn) {
    int stepsLeft = random.nextInt(1 << random.nextInt(LOG_OF_LONGEST_TASK));
    while (!tasks.stream().allMatch(SteppedTask::isOver)) {
      SteppedTask task = tasks.get(random.nextInt(tasks.size()));
      for (int steps = random.nextInt(4); steps >= 0 && !task.isOver(); steps--) {
        task.step(1 + random.nextInt(LONGEST_TASK_STEP));
      }
      if (stepsLeft-- == 0 || !goOn.getAsBoolean()) {
        signals.requestCut();
      }
    }
  }

  /** For a while one worker is stalled, unless it is alone, and one hears almost nothing. */
  private void burst(List<TimeWarpLoop> workers) {
    int size = workers.size();
    int stalled = size > 1 && random.nextBoolean() ? random.nextInt(size) : -1;
    int deaf = random.nextInt(2 * size);
    for (int steps = random.nextInt(LONGEST_BURST * size); steps >= 0; steps--) {
      int id = random.nextInt(size);
      if (id != stalled && !signals.cutWanted()) {
        TimeWarpLoop worker = workers.get(id);
        worker.perturb(
            1 + random.nextInt(LONGEST_PERIOD),
            random.nextInt(4) == 0 ? 1 + random.nextInt(DEEPEST_ROLLBACK) : 0);
        int messages = id == deaf ? random.nextInt(8) / 7 : random.nextInt(32);
        worker.step(messages, 1 + random.nextInt(1 << random.nextInt(6)));
      }
    }
  }

  @Override
  public void close() {
    // It has no thread of its own.
  }
}
