package org.weftsim.itests.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Example;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Sketch;
import org.weftsim.itests.harness.Trial;
import org.weftsim.run.Engine;
import org.weftsim.run.Outcome;
import org.weftsim.run.StateLocation;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class OracleTest {
  private static final CompiledModel CHAOS = CompiledModel.ofResource("kernel/Chaos.java");

  /** The other two cases without sharing run in the same four ways as commands. */
  @ParameterizedTest
  @ValueSource(strings = {"phold-dense", "phold-wide"})
  void examplesGiveTheirAnswersEveryWay(String name) {
    Example example = Example.named(name);
    List<Result> results = Engines.sameAsPlainEveryWay(example.trial());
    results.forEach(example::assertRight);
    assertThat(results.getFirst().outcome().stats().checkpoints()).isZero();
    assertThat(results.getLast().outcome().stats().rollbacks()).isPositive();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5})
  void hundredsOfHostileOrdersGiveThePlainResult(int variant) {
    Trial trial = CHAOS.trial().seed(variant).set("lps", 2 + 2 * variant).until(60);
    trial.plugin("checkpoint", "full").plugin("saving", "sparse");
    String expected = trial.plain().observed();
    List<Outcome.Stats> stats = new ArrayList<>();
    for (int seed = 50 * variant; seed < 50 * (variant + 1); seed++) {
      Engine engine = Engines.tuned(Map.of("sparse.interval", seed % 7));
      Result result = trial.workers(1 + seed % 5).check(seed).run(engine, StateLocation.STOCKS);
      assertThat(result.observed()).as("--check %d", seed).isEqualTo(expected);
      stats.add(result.outcome().stats());
    }
    assertThat(stats)
        .anyMatch(run -> run.rollbacks() > 0 && run.replayedEvents() > 0 && run.antiMessages() > 0);
  }

  @Test
  void aHostileOrderRepeatsWithItsSeed() {
    Trial trial = CHAOS.trial().until(300).workers(3);
    Outcome.Stats first = Engines.run(trial.check(5)).outcome().stats();
    assertThat(Engines.run(trial.check(5)).outcome().stats()).isEqualTo(first);
    assertThat(Engines.run(trial.check(6)).outcome().stats()).isNotEqualTo(first);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 8})
  void realThreadsGiveThePlainResult(int workers) {
    Trial trial = CHAOS.trial().set("lps", 64).until(900).workers(workers);
    for (Engine engine : List.of(Engines.parallel(), Engines.oversubscribed())) {
      Outcome.Stats stats = Engines.sameAsPlain(trial, engine).outcome().stats();
      assertThat(stats.collections()).isPositive();
    }
    Outcome checked = Engines.sameAsPlain(trial.until(100).check(1), Engines.parallel()).outcome();
    assertThat(checked.stats().rollbacks()).isPositive();
  }

  @ParameterizedTest
  @CsvSource({
    "enough, 400, FINISHED",
    "tooMany, 400, STOPPED",
    "quiet, 200, DRAINED",
    "words, 9, UNTIL"
  })
  void everyEndingComesAtTheSameEventAndSaysWhy(String name, int value, Outcome.Reason reason) {
    for (int seed = 0; seed < 4; seed++) {
      Trial trial = CHAOS.trial().seed(seed).set(name, value).until(1000);
      assertThat(Engines.sameAsPlainEveryWay(trial))
          .allMatch(result -> result.outcome().reason() == reason);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void workersWithoutLpsDoNoHarm(int lps) {
    Trial trial = CHAOS.trial().set("lps", lps).until(500).workers(9);
    assertThat(Engines.sameAsPlain(trial, Engines.parallel()).outcome().stats().workers())
        .isEqualTo(9);
    Engines.sameAsPlain(trial.check(3), Engines.parallel());
  }

  @Test
  void aRunThatEndsAtZeroStartsNothing() {
    Trial trial = new Sketch().start("say(1);").trial().until(0);
    assertThat(Engines.sameAsPlainEveryWay(trial)).allMatch(result -> result.out().isEmpty());
  }

  @Test
  void zeroDelayChainsHaveNoLimit() {
    Trial trial =
        new Sketch()
            .members("static Node other; record Hop(int left) {}")
            .build("node = new Node(); other = new Node();")
            .start("if (id() == 0) send(other, 1, new Hop(100_000));")
            .on(
                "if (event instanceof Hop(int left) && left > 0)"
                    + " send(left % 7 < 3 ? node : other, left % 2 * 1e-30, new Hop(left - 1));")
            .trial();
    assertThat(Engines.sameAsPlainEveryWay(trial))
        .allMatch(
            result -> result.outcome().events() == 100_001 && result.outcome().endTime() == 1);
  }

  @Test
  void aCancelledTimerIsNeitherAnEventNorTheLastTime() {
    Trial trial =
        new Sketch()
            .build("for (int i = 0; i < 4; i++) node = new Node();")
            .fields("TimerId timer; int left = 300;")
            .start("after(1, new Tick());")
            .on(
                "cancel(timer); if (--left > 0) { timer = after(1e6, new Tick()); after(1, event);"
                    + " }")
            .trial()
            .until(1e5);
    assertThat(Engines.sameAsPlainEveryWay(trial))
        .extracting(Result::outcome)
        .allMatch(end -> end.reason() == Outcome.Reason.DRAINED && end.endTime() == 300);
  }
}
