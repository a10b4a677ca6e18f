package org.weftsim.itests.globals;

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
import org.weftsim.itests.harness.Trial;
import org.weftsim.itests.kernel.Engines;
import org.weftsim.run.Engine;
import org.weftsim.run.Mode;
import org.weftsim.run.Outcome;
import org.weftsim.run.Role;
import org.weftsim.run.StateLocation;

/**
 * Compares models that share much with the sequential engine. {@code -Dweft.checks=N} does more.
 */
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class VillagersTest {
  private static final CompiledModel MODEL = CompiledModel.ofResource("kernel/Villagers.java");
  private static final int CHECKS = Integer.getInteger("weft.checks", 8);

  @Test
  void theMarketGivesItsAnswerEveryWay() {
    Example example = Example.named("market");
    List<Result> results = Engines.sameAsPlainEveryWay(example.trial());
    results.forEach(example::assertRight);

    assertThat(results.getFirst().outcome().stats().globals().versions()).isZero();
    Result timeWarp =
        example.trial().workers(3).check(1).mode(Mode.TIMEWARP).run(Engines.parallel());
    example.assertRight(timeWarp);
    Outcome.Stats checked = timeWarp.outcome().stats();
    assertThat(checked.globals().versions()).isGreaterThan(3 * 24_000);
    assertThat(checked.globals().contended().getFirst().name()).isEqualTo("Market.prices[]");
  }

  @ParameterizedTest
  @CsvSource({"3, 1.0, true", "8, 0.5, false", "8, 0.5, true", "24, 0.1, true"})
  void hostileOrdersGiveThePlainResultWithEveryPlugin(int lps, double sharing, boolean references) {
    Trial trial = MODEL.trial().seed(lps).set("lps", lps).until(2400.0 / lps);
    trial.set("sharing", sharing).set("references", references);
    String expected = trial.plain().observed();
    List<Outcome.Stats> stats = new ArrayList<>();
    for (int seed = lps * CHECKS; seed < (lps + 1) * CHECKS; seed++) {
      for (Role role : List.of(Role.CHECKPOINT, Role.SAVING, Role.SYNC, Role.GVT, Role.SCHEDULER)) {
        List<String> names = Engines.names(role);
        trial.plugin(
            role.word(),
            names.get(Math.floorMod(((seed + role.word()).hashCode() * 31) >> 4, names.size())));
      }
      Engine engine = Engines.tuned(Map.of("sparse.interval", 1 + seed % 23));
      Result result = trial.workers(1 + seed % 4).check(seed).run(engine, StateLocation.STOCKS);
      assertThat(result.observed()).as("--check %d", seed).isEqualTo(expected);
      stats.add(result.outcome().stats());
    }
    assertThat(stats)
        .allMatch(run -> run.globals().versions() > 0)
        .anyMatch(run -> run.replayedEvents() > 0 && !run.globals().contended().isEmpty());
    assertThat(stats.stream().anyMatch(run -> run.crossState().suspensions() > 0))
        .isEqualTo(references);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5})
  void realThreadsGiveThePlainResult(int workers) {
    for (boolean references : new boolean[] {false, true}) {
      Trial trial = MODEL.trial().set("lps", 32).set("sharing", 0.2).set("references", references);
      trial.until(80 * CHECKS).workers(workers);
      Engines.sameAsPlain(trial, Engines.oversubscribed());
      Outcome.Stats stats =
          Engines.sameAsPlain(trial.until(40).check(1), Engines.parallel()).outcome().stats();
      assertThat(stats.globals().versions()).isPositive();
    }
  }

  @Test
  void referencesInGlobalsSurviveCollectionsInLittleMemory() {
    Trial trial = MODEL.trial().set("sharing", 1).memory(2 << 20).until(1500).workers(3).check(7);
    Outcome.Stats stats = Engines.sameAsPlain(trial, Engines.parallel()).outcome().stats();
    assertThat(stats.collections()).isPositive();
    assertThat(stats.globals().versions()).isPositive();
  }
}
