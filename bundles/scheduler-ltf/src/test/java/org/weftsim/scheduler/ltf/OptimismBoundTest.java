package org.weftsim.scheduler.ltf;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.weftsim.spi.Simulation;
import org.weftsim.spi.WorkerClocks;

class OptimismBoundTest {
  private record TwoWorkers(int lps, int workers, long nanoTime) implements Simulation {}

  @Test
  void heavyEventsShortenTheLeadAtOnceUnlessTheUserHasSetIt() {
    assertThat(eventsAhead(OptimismBound.TUNED, 0)).isGreaterThan(50);
    assertThat(eventsAhead(OptimismBound.TUNED, 1_000_000)).isEqualTo(10);
    assertThat(eventsAhead(20, 1_000_000)).isEqualTo(20);
  }

  /** Counts the events that a worker may run while the other stands at time 0. */
  private static int eventsAhead(int bound, long nanosPerEvent) {
    WorkerClocks clocks = new WorkerClocks(new TwoWorkers(2, 2, 0));
    clocks.set(1, 0);
    OptimismBound lead = new OptimismBound(clocks, 0, bound);
    lead.heavy(nanosPerEvent);
    lead.beginBatch();
    int events = 0;
    while (lead.admit(events + 1)) {
      events++;
    }
    return events;
  }
}
