package org.weftsim.itests.ranks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Sketch;
import org.weftsim.itests.harness.Trial;
import org.weftsim.run.Mode;
import org.weftsim.run.Outcome;

/** Windows with buckets, across ranks. */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RankWindowsTest {
  private static final CompiledModel RELAY = CompiledModel.ofResource("kernel/Relay.java");

  private static List<Outcome.Stats> explore(Trial trial, int seeds) {
    String expected = trial.plain().observed();
    List<Outcome.Stats> stats = new ArrayList<>();
    for (int seed = 0; seed < seeds; seed++) {
      Result result = Jobs.checked(trial.workers(1 + seed % 2), 2 + seed % 3, seed);
      assertThat(result.observed()).as("--check %d", seed).isEqualTo(expected);
      result.ended().ifPresent(outcome -> stats.add(outcome.stats()));
    }
    return stats;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void timersOutputAndLargeEventsSurviveWindowsThatStandOrAreUndone(boolean ties) {
    Trial trial = RELAY.trial().set("ties", ties).until(80).mode(Mode.WINDOW);

    assertThat(explore(trial, 4))
        .allMatch(run -> run.windows().events() > 200 && run.traffic().events() > 100)
        .anyMatch(run -> run.windows().undone() > 1)
        .anyMatch(run -> run.sharing().moves() > 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"SHORT_DELAY", "NO_DELAY", "PEER", "STATIC", "STOP", "FINISH"})
  void anEventThatAWindowCannotRunUndoesItOnEveryRank(String spoiler) {
    Trial trial = RELAY.trial().set("spoiler", spoiler).until(70).mode(Mode.WINDOW);

    assertThat(explore(trial, 2))
        .anyMatch(run -> run.windows().events() > 0 && run.windows().undone() > 1);
  }

  @Test
  void aFailureComesAfterAllThatWindowsHavePrinted() {
    Trial trial = RELAY.trial().set("spoiler", "THROW").until(70).mode(Mode.WINDOW);
    Result result = Jobs.checked(trial.workers(1), 3, 1);

    assertThat(result.observed()).isEqualTo(trial.plain().observed());
    assertThat(result.failure()).hasMessageContaining("ArithmeticException");
  }

  @Test
  void amongManyRanksOnlyThoseThatTalkExchangeRounds() {
    Outcome.Traffic ring = trafficOfTwelve("(id() + 1) % 24");
    Outcome.Traffic all = trafficOfTwelve("random().nextInt(24)");

    assertThat(ring.frames()).isLessThan(all.frames() * 2 / 3);
  }

  private static Outcome.Traffic trafficOfTwelve(String target) {
    Trial trial =
        new Sketch()
            .members(
                "static Node[] all; public int rankOf(int lp, int ranks) { return 11 - lp / 2; }")
            .build("all = new Node[24]; Arrays.setAll(all, i -> new Node());")
            .fields("long sum;")
            .start("for (int i = 0; i < 8; i++) send(this, 1, new Tick());")
            .on(
                "sum = 31 * sum + Double.hashCode(now());"
                    + " send(all[%s], 1 + random().nextDouble(), event);".formatted(target))
            .report("results.put(\"sum\", Arrays.stream(all).mapToLong(n -> n.sum).sum());")
            .trial()
            .until(60)
            .mode(Mode.WINDOW);
    Result result = Jobs.checked(trial.workers(1), 12, 5);

    assertThat(result.observed()).isEqualTo(trial.plain().observed());
    assertThat(result.outcome().stats().windows().events()).isGreaterThan(3000);
    return result.outcome().stats().traffic();
  }

  @ParameterizedTest
  @CsvSource({"2, 1", "2, 2", "5, 1"})
  void threadsGiveThePlainResult(int ranks, int workers) {
    Trial trial = RELAY.trial().set("lps", 200).set("tokens", 4).set("leisure", 50).until(100);
    // A named plugin keeps the mode from degrading on a busy machine.
    trial.workers(workers).mode(Mode.WINDOW).plugin("sync", "glp");
    Result result = Jobs.threaded(trial, ranks);

    assertThat(result.observed()).isEqualTo(trial.plain().observed());
    assertThat(result.outcome().stats().windows().committed()).isPositive();
  }
}
