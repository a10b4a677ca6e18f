package org.weftsim.itests.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.kernel.Engines;
import org.weftsim.itests.save.Saves;
import org.weftsim.threads.Reference;

@Timeout(600)
class RandomTasksTest {
  private static final int PROGRAMS = Integer.getInteger("weft.taskPrograms", 10);
  private static final double UNTIL = 150;

  @Test
  void randomProgramsMatchThreadsAndEachOther() throws Exception {
    Set<String> used = new HashSet<>();
    long suspensions = 0;
    long interruptions = 0;
    long rollbacks = 0;
    for (int seed = 0; seed < PROGRAMS; seed++) {
      String source = new RandomTasks(seed, used).source();
      CompiledModel model = CompiledModel.compile(source);
      Reference.Run expected = Reference.run(model.classes(), UNTIL);
      Result plain = model.trial().until(UNTIL).plain();
      assertThat(plain.outcome().results()).as("seed %d", seed).isEqualTo(expected.results());
      assertThat(plain.out()).as("seed %d", seed).isEqualTo(expected.out());

      Result checked = Engines.run(model.trial().until(UNTIL).workers(3).check(seed));
      assertThat(checked.observed()).as("seed %d", seed).isEqualTo(plain.observed());
      suspensions += expected.suspensions();
      interruptions += expected.interruptions();
      rollbacks += checked.outcome().stats().rollbacks();
    }
    assertThat(used).containsAll(RandomTasks.patterns());
    assertThat(suspensions).isGreaterThan(2000L * PROGRAMS);
    assertThat(interruptions).isGreaterThan(20L * PROGRAMS);
    assertThat(rollbacks).isGreaterThan(20L * PROGRAMS);
  }

  @Test
  void aRandomProgramGoesOnFromSavesInEveryEngine(@TempDir Path folder) {
    CompiledModel model = CompiledModel.compile(new RandomTasks(-1, new HashSet<>()).source());
    Result last =
        new Saves(model, folder.resolve("save"))
            .relay(60, new double[] {10, 20, 30, 40, 50}, Saves.Way.values());
    assertThat(last.lines()).isNotEmpty();
  }
}
