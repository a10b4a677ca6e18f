package org.weftsim.itests.ranks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Trial;
import org.weftsim.itests.kernel.Engines;
import org.weftsim.run.Outcome;
import org.weftsim.run.Role;

@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RanksTest {
  private static final CompiledModel CHAOS = CompiledModel.ofResource("kernel/Chaos.java");
  private static final CompiledModel MEDDLERS = CompiledModel.ofResource("kernel/Meddlers.java");
  private static final int SEEDS = Integer.getInteger("weft.seeds", 6);

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void messagesGiveThePlainResultWhateverTheDelays(int variant) {
    Trial trial = CHAOS.trial().seed(variant).set("lps", 4 + 5 * variant).until(60);
    List<Outcome.Stats> stats = explore(trial, variant);
    assertThat(stats).allMatch(run -> run.traffic().events() > 0 && run.antiMessages() > 0);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void crossStateEventsGiveThePlainResultWhateverTheDelays(int variant) {
    // The last has stocks of many pages, and arrays that are leased in parts.
    Trial trial = MEDDLERS.trial().seed(variant).set("lps", 3 + 4 * variant).until(30);
    trial.set("share", 100 - 30 * variant).set("words", variant == 2 ? 12_000 : 300);
    assertThat(explore(trial, variant))
        .allMatch(run -> run.traffic().leases() > 0 && run.crossState().suspensions() > 0)
        .anyMatch(run -> run.crossState().restarts() > 0);
  }

  private static List<Outcome.Stats> explore(Trial trial, int variant) {
    String expected = trial.plain().observed();
    List<Outcome.Stats> stats = new ArrayList<>();
    for (int seed = SEEDS * variant; seed < SEEDS * (variant + 1); seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      for (Role role : List.of(Role.CHECKPOINT, Role.SAVING, Role.GVT, Role.SYNC, Role.SCHEDULER)) {
        List<String> names = Engines.names(role);
        trial.plugin(role.word(), names.get(random.nextInt(names.size())));
      }
      Result result = Jobs.checked(trial.workers(1 + random.nextInt(3)), 2 + seed % 3, seed);
      assertThat(result.observed()).as("--check %d", seed).isEqualTo(expected);
      stats.add(result.outcome().stats());
    }
    return stats;
  }

  @ParameterizedTest
  @CsvSource({"2, 1, full", "2, 2, incremental", "3, 1, auto"})
  void threadsGiveThePlainResult(int ranks, int workers, String checkpoint) {
    Trial trial = MEDDLERS.trial().set("lps", 48).set("share", 20).until(300).workers(workers);
    Result result = Jobs.threaded(trial.plugin("checkpoint", checkpoint), ranks);
    assertThat(result.observed()).isEqualTo(trial.plain().observed());
    assertThat(result.outcome().stats().traffic().leases()).isPositive();
  }
}
