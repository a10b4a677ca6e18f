package org.weftsim.itests.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Trial;
import org.weftsim.itests.kernel.Engines;
import org.weftsim.model.Snapshot;
import org.weftsim.run.Mode;
import org.weftsim.run.Outcome;

@Timeout(120)
class JobShopTest {
  private static Trial shop() {
    return CompiledModel.bundled("jobshop").trial().set("stations", 12);
  }

  private static double mean(Outcome outcome, String name) {
    return ((Snapshot.Summary) outcome.results().get(name)).mean();
  }

  @Test
  void jobsAreEvictedAndTravelWithNoRendezvousInEveryEngine() {
    Outcome outcome =
        Engines.sameAsPlainEveryWay(shop().until(200).mode(Mode.TIMEWARP)).getLast().outcome();
    assertThat((Long) outcome.results().get("evictions")).isGreaterThan(100);
    assertThat(mean(outcome, "rushFlow")).isLessThan(mean(outcome, "flow"));
    assertThat(outcome.stats().rollbacks()).isPositive();
    assertThat(outcome.stats().crossState().rendezvous()).isZero();
  }

  /** Eviction changes who is served, but not how many are there, so Jackson's theorem holds. */
  @Test
  void withNoBreakdownsEachStationIsAnMM1Queue() {
    Trial trial = shop().set("machines", 1).set("load", 0.5).set("uptime", 1e18).set("rush", 0.25);
    Outcome outcome = trial.until(40_000).plain().outcome();
    double flow = 0.75 * mean(outcome, "flow") + 0.25 * mean(outcome, "rushFlow");
    assertThat(flow).isCloseTo(5 * 2 + 4 * 0.5, within(0.25));
    assertThat((Double) outcome.results().get("utilisation")).isCloseTo(0.5, within(0.01));
  }
}
