package org.weftsim.scheduler.ltf;

import java.util.Map;
import org.junit.jupiter.api.Nested;
import org.weftsim.spi.Scheduler;
import org.weftsim.tck.SchedulerContract;

class LtfContractTest extends SchedulerContract {
  @Override
  protected Scheduler plugin() {
    return new LtfScheduler(Map.of());
  }

  @Nested
  class WithTheShortestLead extends SchedulerContract {
    @Override
    protected Scheduler plugin() {
      return new LtfScheduler(Map.of("ltf.lead", "1"));
    }
  }
}
