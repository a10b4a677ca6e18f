package org.weftsim.itests.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Trial;
import org.weftsim.run.Engine;
import org.weftsim.run.Outcome;
import org.weftsim.run.Role;
import org.weftsim.run.StateLocation;

@Timeout(120)
class PluginMixTest {
  private static Trial chaos() {
    // Stocks this large make the automatic plugins use every kind of log and interval.
    return CompiledModel.ofResource("kernel/Chaos.java").trial().set("words", 400).until(130);
  }

  static List<Arguments> mixes() {
    List<Arguments> mixes = new ArrayList<>();
    for (String scheduler : Engines.names(Role.SCHEDULER)) {
      for (String gvt : Engines.names(Role.GVT)) {
        for (String checkpoint : Engines.names(Role.CHECKPOINT)) {
          for (String saving : Engines.names(Role.SAVING)) {
            mixes.add(Arguments.of(scheduler, gvt, checkpoint, saving));
          }
        }
      }
    }
    return mixes;
  }

  @ParameterizedTest
  @MethodSource("mixes")
  void everyMixGivesThePlainResult(String scheduler, String gvt, String checkpoint, String saving) {
    Trial trial =
        chaos()
            .plugin("scheduler", scheduler)
            .plugin("gvt", gvt)
            .plugin("checkpoint", checkpoint)
            .plugin("saving", saving);
    Outcome.Stats stats = Engines.sameAsPlainEveryWay(trial).getLast().outcome().stats();
    assertThat(stats.rollbacks()).isPositive();
    assertThat(stats.replayedEvents() == 0).isEqualTo(saving.equals("forced"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"incremental", "auto"})
  void everyRestoreIsExactWhateverTheChains(String checkpoint) {
    String expected = chaos().plain().observed();
    for (int seed = 0; seed < 20; seed++) {
      Engine engine =
          Engines.tuned(Map.of("incremental.period", seed % 5, "sparse.interval", 1 + seed % 3));
      Trial trial = chaos().plugin("checkpoint", checkpoint).plugin("saving", "sparse");
      Result result = trial.workers(1 + seed % 4).check(seed).run(engine, StateLocation.STOCKS);
      assertThat(result.observed()).as("--check %d", seed).isEqualTo(expected);
      assertThat(result.outcome().stats().rollbacks()).isPositive();
    }
  }

  @Test
  void incrementalLogsAreSmallWhenEventsTouchLittle() {
    Trial trial =
        chaos().set("words", 8000).until(80).workers(2).check(1).plugin("saving", "forced");
    Outcome.Stats full = Engines.run(trial.plugin("checkpoint", "full")).outcome().stats();
    Outcome.Stats some = Engines.run(trial.plugin("checkpoint", "incremental")).outcome().stats();
    assertThat(some.checkpointBytes() / some.checkpoints())
        .isLessThan(full.checkpointBytes() / full.checkpoints() / 5);
  }
}
