package org.weftsim.kernel.exec;

import org.weftsim.kernel.event.PendingEvents;
import org.weftsim.kernel.event.WorkerChannels;
import org.weftsim.kernel.lp.Placement;
import org.weftsim.kernel.plugin.StateSaver;
import org.weftsim.memory.Stock;

/**
 * What a worker has in every mode.
 *
 * @param workers the number of this rank's workers
 */
public record WorkerContext(
    int id,
    int workers,
    RunContext run,
    Placement placement,
    Stock view,
    PendingEvents pending,
    WorkerChannels channels,
    EventRunner runner,
    StateSaver saver,
    LocalGarbage garbage,
    EventTotals committed) {
  private static final long LEAST_OUTPUT = 2 << 20;
  private static final long MOST_OUTPUT = 32 << 20;

  /** Creates the context of a worker with no LPs and no plugins. */
  public static WorkerContext of(
      int id, int workers, RunContext run, Placement placement, WorkerChannels channels) {
    Stock view = run.heap().newView();
    EventRunner runner = new EventRunner(run, view);
    StateSaver saver = new StateSaver(view, id);
    return new WorkerContext(
        id,
        workers,
        run,
        placement,
        view,
        new PendingEvents(run.heap(), view),
        channels,
        runner,
        saver,
        new LocalGarbage(view, run.heap().shapes(), runner, saver),
        new EventTotals());
  }

  /** Returns how many bytes of the Java heap the worker's uncommitted output may take. */
  public long outputAllowance() {
    return Math.clamp(run.heap().limitBytes() / 8, LEAST_OUTPUT, MOST_OUTPUT) / workers;
  }

  /** Returns whether an LP is this worker's. */
  public boolean owns(int lp) {
    return placement.workerOf(lp) == id;
  }
}
