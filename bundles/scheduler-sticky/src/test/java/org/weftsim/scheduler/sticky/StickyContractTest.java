package org.weftsim.scheduler.sticky;

import org.weftsim.spi.Scheduler;
import org.weftsim.tck.SchedulerContract;

class StickyContractTest extends SchedulerContract {
  @Override
  protected Scheduler plugin() {
    return new StickyScheduler();
  }
}
