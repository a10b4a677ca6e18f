package org.weftsim.kernel.worker;

import org.weftsim.kernel.host.EventRunner;
import org.weftsim.kernel.host.Peers;
import org.weftsim.kernel.lp.Annex;
import org.weftsim.memory.Stock;
import org.weftsim.memory.WriteBarrier;

/**
 * Opens the members of a group to each other's events. They all stand at the running event's key,
 * so that takes no rendezvous, and coasting forward finds them as the event first did.
 */
final class Fellows implements Peers {
  private final int id;
  private final Placement placement;
  private final Stock view;
  private final Groups groups;
  private final EventRunner runner;
  private final WriteBarrier barrier;

  Fellows(Parts parts) {
    this.id = parts.id();
    this.placement = parts.placement();
    this.view = parts.view();
    this.groups = parts.groups();
    this.runner = parts.runner();
    this.barrier = parts.recovery().barrier(runner::escape);
  }

  /** Returns whether an LP is tied to that of the running event. */
  boolean include(int lp) {
    return placement.workerOf(lp) == id && groups.areTied(view.owner(), lp);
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
    groups.of(row).logs.beforeChange(groups.memberNumber(row));
    if (!Annex.has(row, Annex.OBSERVED)) {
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
