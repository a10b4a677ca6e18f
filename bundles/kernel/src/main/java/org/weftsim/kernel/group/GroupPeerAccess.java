package org.weftsim.kernel.group;

import org.weftsim.kernel.exec.EventRunner;
import org.weftsim.kernel.exec.Peers;
import org.weftsim.kernel.exec.WorkerContext;
import org.weftsim.kernel.lp.LpControlBlock;
import org.weftsim.kernel.lp.Placement;
import org.weftsim.memory.Stock;
import org.weftsim.memory.WriteBarrier;

/**
 * Opens the members of a group to each other's events. They all stand at the running event's key,
 * so that takes no rendezvous, and coasting forward finds them as the event first did.
 */
public final class GroupPeerAccess implements Peers {
  private final int id;
  private final Placement placement;
  private final Stock view;
  private final Groups groups;
  private final EventRunner runner;
  private final WriteBarrier barrier;

  public GroupPeerAccess(WorkerContext worker, Groups groups) {

    this.id = worker.id();
    this.placement = worker.placement();
    this.view = worker.view();
    this.groups = groups;
    this.runner = worker.runner();
    this.barrier = worker.saver().barrier(runner::escape);
  }

  /** Returns whether an LP is joined to that of the running event. */
  public boolean include(int lp) {
    return placement.workerOf(lp) == id && groups.areJoined(view.owner(), lp);
  }

  @Override
  public void open(int lp) {
    if (!include(lp)) {
      throw runner.giveUp();
    }
  }

  @Override
  public boolean beforeWrite(int lp, long offset, long bytes) {
    open(lp);
    runner.probeStack();
    long row = view.row(lp);
    try {
      groups.groupOf(row).logs.beforeChange(groups.memberNumber(row));
    } catch (RuntimeException e) {
      throw runner.escape(e);
    }
    if (!LpControlBlock.has(row, LpControlBlock.OBSERVED)) {
      return false;
    }
    int running = view.owner();
    view.bind(lp);
    try {
      barrier.beforeWrite(offset, bytes);
    } finally {
      view.bind(running);
    }
    return true;
  }
}
