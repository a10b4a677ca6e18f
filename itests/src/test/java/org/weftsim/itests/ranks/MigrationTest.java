package org.weftsim.itests.ranks;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Sketch;
import org.weftsim.itests.harness.Trial;
import org.weftsim.run.Mode;
import org.weftsim.run.Outcome;

/** LPs that move from rank to rank. */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class MigrationTest {
  private static Outcome.Stats sameAsPlain(Trial trial, int ranks, long seed) {
    String expected = trial.plain().observed();
    Result result = Jobs.checked(trial.workers(1 + (int) seed % 2), ranks, seed);
    assertThat(result.observed()).isEqualTo(expected);
    return result.outcome().stats();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "kernel/Chaos",
        "kernel/Meddlers",
        "kernel/Villagers",
        "examples/Warehouse",
        "process/Brewery"
      })
  void allGoToOneRankAndBackWithTheirTimersValuesAndReferences(String model) {
    Trial trial = CompiledModel.ofResource(model + ".java").trial().until(12).mode(Mode.TIMEWARP);
    for (int time = 2; time < 12; time += 4) {
      trial.swap(time, Mode.ROLE, "sequential").swap(time + 2, Mode.ROLE, "timewarp");
    }

    assertThat(sameAsPlain(trial, 3, model.length()).sharing().moves()).isPositive();
  }

  @Test
  void lpsThatTalkComeTogether() {
    Trial trial = CompiledModel.ofResource("kernel/Cliques.java").trial().until(30);
    trial.set("cliques", 4).mode(Mode.TIMEWARP);
    Outcome.Stats stats = sameAsPlain(trial, 2, 2);

    // In blocks of ids, half of all events would cross.
    assertThat(stats.sharing().moves()).isPositive();
    assertThat(stats.traffic().events()).isLessThan(stats.modes().total() / 3);
  }

  private static Sketch hoarders(String members) {
    return new Sketch()
        .members("static Node[] all; " + members)
        .build("all = new Node[4]; Arrays.setAll(all, i -> new Node());")
        .fields("List<long[]> hoard = new ArrayList<>();")
        .start("send(this, 1, new Tick());")
        .on("hoard.add(new long[2000]); send(all[(id() + 1) % 4], 1, event);")
        .report("results.put(\"kept\", all[3].hoard.size());");
  }

  @Test
  void lpsThatOutgrowOneRankSpreadOutAgain() {
    Trial trial = hoarders("").trial().until(500).mode(Mode.SEQUENTIAL);
    String expected = trial.plain().observed();
    Result result = Jobs.checked(trial.workers(1).memory(28 << 20), 4, 1);

    assertThat(result.observed()).isEqualTo(expected);
    Outcome.Stats stats = result.outcome().stats();
    assertThat(stats.traffic().stateBytes()).isGreaterThan(28 << 20);
    assertThat(stats.sharing().moves()).isEqualTo(6);
  }

  @Test
  void lpsThatTheModelHasPlacedStay() {
    Trial trial = hoarders("public int rankOf(int lp, int ranks) { return lp % ranks; }").trial();

    assertThat(sameAsPlain(trial.until(20).mode(Mode.SEQUENTIAL), 2, 1).sharing().moves()).isZero();
  }
}
