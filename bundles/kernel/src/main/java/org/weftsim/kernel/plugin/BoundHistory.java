package org.weftsim.kernel.plugin;

import org.weftsim.kernel.lp.LpControlBlock;
import org.weftsim.memory.Stock;
import org.weftsim.spi.LpHistory;

/** The history of the LP that a worker's view is bound to. */
record BoundHistory(Stock view) implements LpHistory {
  @Override
  public int index() {
    return LpControlBlock.index(view.row());
  }

  @Override
  public int eventsSinceLog() {
    return LpControlBlock.sinceLog(view.row());
  }

  @Override
  public long stockBytes() {
    return view.extent();
  }
}
