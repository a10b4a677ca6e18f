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
    EventTotals committed) {
  /** Creates the context of a worker with no LPs and no plugins. */
  public static WorkerContext of(
      int id, int workers, RunContext run, Placement placement, WorkerChannels channels) {
    Stock view = run.heap().newView();
    return new WorkerContext(
        id,
        workers,
        run,
        placement,
        view,
        new PendingEvents(view.pool()),
        channels,
        new EventRunner(run, view),
        new StateSaver(view),
        new EventTotals());
  }

  /** Returns whether an LP is this worker's. */
  public boolean owns(int lp) {
    return placement.workerOf(lp) == id;
  }
}
