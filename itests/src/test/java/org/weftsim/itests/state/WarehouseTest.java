package org.weftsim.itests.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.itests.harness.Example;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Trial;
import org.weftsim.itests.kernel.Engines;
import org.weftsim.itests.ranks.Jobs;

/** A model in everyday Java gives the answer of ordinary Java, however it is run. */
class WarehouseTest {
  private static final Example WAREHOUSE = Example.named("warehouse");

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void workersGiveItsAnswer(int workers) {
    WAREHOUSE.assertRight(Engines.run(WAREHOUSE.trial().workers(workers)));
  }

  @Test
  void aHostileOrderWithLittleMemoryGivesThePlainResult() {
    Trial trial = WAREHOUSE.trial().set("depots", 8).until(400).workers(3).check(1).memory(4 << 20);
    var stats = Engines.sameAsPlain(trial, Engines.parallel()).outcome().stats();
    assertThat(stats.rollbacks()).isPositive();
    assertThat(stats.crossState().rendezvous()).isPositive();
    assertThat(stats.collections()).isPositive();
  }

  @Test
  void ranksGiveThePlainResult() {
    Trial trial = WAREHOUSE.trial().set("depots", 8).until(400);
    String plain = trial.plain().observed();
    for (Result result : List.of(Jobs.threaded(trial.workers(1), 2), Jobs.checked(trial, 3, 1))) {
      assertThat(result.observed()).isEqualTo(plain);
      assertThat(result.outcome().stats().collections()).isPositive();
    }
  }
}
