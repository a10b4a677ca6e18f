package org.weftsim.itests.kernel;

import org.weftsim.kernel.plugin.Role;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.weftsim.itests.harness.CompiledModel;
import java.util.ArrayList;
import org.weftsim.weaver.Mode;
import org.weftsim.itests.harness.Result;
import org.junit.jupiter.params.provider.ValueSource;
import java.util.List;
import org.weftsim.itests.harness.Trial;
import java.util.Map;
import org.weftsim.engine.Outcome;
import static org.assertj.core.api.Assertions.assertThat;
@Timeout(180)
class GroupTest {
  private static final CompiledModel MEDDLERS = CompiledModel.ofResource("kernel/Meddlers.java");

  /** Groups form at once, whatever they gain, and live for a few rounds. */
  private static final Map<String, Integer> EAGER =
      Map.of("glp.dependency", 1, "glp.cost", 0, "glp.life", 1);

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5})
  void stragglersBeforeInsideAndAfterAGroupsLifeLeaveThePlainResult(int variant) {
    Trial trial = MEDDLERS.trial().seed(variant).set("lps", 5 + 3 * variant).until(120);
    String expected = trial.set("share", 90 - 15 * variant).plain().observed();
    List<String> checkpoints = Engines.names(Role.CHECKPOINT);
    List<String> savings = Engines.names(Role.SAVING);
    List<Outcome.Sharing> stats = new ArrayList<>();
    int runs = Integer.getInteger("weft.programs", 18);
    for (int seed = runs * variant; seed < runs * (variant + 1); seed++) {
      trial.plugin("checkpoint", checkpoints.get(seed % checkpoints.size()));
      trial.plugin("saving", savings.get(seed / 3 % savings.size()));
      trial.plugin("gvt", seed % 7 == 0 ? "barrier" : "async");
      trial.plugin("scheduler", seed % 5 == 0 ? "sticky" : "ltf");
      trial.plugin("sync", "glp").workers(1 + seed % 4).check(seed);
      Result result = trial.run(Engines.tuned(EAGER), Mode.PARALLEL);
      assertThat(result.observed()).as("--check %d", seed).isEqualTo(expected);
      stats.add(result.outcome().stats().sharing());
    }
    assertThat(stats)
        .anyMatch(run -> run.stragglersBeforeGroups() > 0)
        .anyMatch(run -> run.stragglersInGroups() > 0)
        .anyMatch(run -> run.stragglersAfterGroups() > 0)
        .anyMatch(run -> run.moves() > 0);
  }
}
