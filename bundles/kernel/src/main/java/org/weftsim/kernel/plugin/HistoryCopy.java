package org.weftsim.kernel.plugin;

import jdk.internal.vm.annotation.Contended;
import org.weftsim.spi.LpHistory;

/** What a saving policy sees. It is a copy, so one that is kept reaches no native memory. */
@Contended
final class HistoryCopy implements LpHistory {
  private int index;
  private int eventsSinceLog;
  private long stockBytes;

  HistoryCopy of(LpHistory unit) {
    index = unit.index();
    eventsSinceLog = unit.eventsSinceLog();
    stockBytes = unit.stockBytes();
    return this;
  }

  @Override
  public int index() {
    return index;
  }

  @Override
  public int eventsSinceLog() {
    return eventsSinceLog;
  }

  @Override
  public long stockBytes() {
    return stockBytes;
  }
}
