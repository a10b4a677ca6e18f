package org.weftsim.kernel.cut;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.weftsim.kernel.exec.RunSignals;
import org.weftsim.kernel.timewarp.TimeWarpLoop;

/**
 * Steps every worker from one thread, an event each in turn, as equal cores would with equal
 * events. Its counts tell what a machine with that many cores would have to do.
 */
public final class Lockstep implements Driver {
  private static final long NANOS_PER_TURN = 1000;

  private final RunSignals signals;
  private long nanos;

  /** Creates that of a run. */
  public Lockstep(RunSignals signals) {
    this.signals = signals;
  }

  @Override
  public long nanoTime() {
    return nanos;
  }

  @Override
  public void speculate(List<TimeWarpLoop> workers, boolean allThreads, BooleanSupplier goOn) {
    while (!signals.cutWanted()) {
      workers.forEach(worker -> worker.step(Integer.MAX_VALUE, 1));
      endTurn(goOn);
    }
  }

  @Override
  public void complete(
      List<? extends SteppedTask> tasks, boolean allThreads, BooleanSupplier goOn) {
    for (boolean running = true; running; endTurn(goOn)) {
      running = false;
      for (SteppedTask task : tasks) {
        if (!task.isOver()) {
          running = true;
          task.step(1);
        }
      }
    }
  }

  private void endTurn(BooleanSupplier goOn) {
    nanos += NANOS_PER_TURN;
    if (!goOn.getAsBoolean()) {
      signals.requestCut();
    }
  }

  @Override
  public void close() {
    // It has no thread of its own.
  }
}
