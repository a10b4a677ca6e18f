package org.weftsim.itests.plugins;

import static org.assertj.core.api.Assertions.assertThat;

import com.example.undo.UndoCheckpointing;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Trial;
import org.weftsim.itests.kernel.Engines;
import org.weftsim.kernel.plugin.Provider;
import org.weftsim.kernel.run.ParallelEngine;
import org.weftsim.run.Role;

/** The example plugin in the real kernel, whose hostile order verifies every restore. */
class UndoLogTest {
  @ParameterizedTest
  @CsvSource({
    "Clinic, 1500, forced",
    "Clinic, 1500, sparse",
    "Clinic, 1500, auto",
    "Phold, 15, forced"
  })
  void givesThePlainResult(String model, double until, String saving) {
    ParallelEngine engine = Engines.parallel();
    engine.catalog().add(new Provider(Role.CHECKPOINT, "undo", 0, new UndoCheckpointing()));
    Trial trial =
        CompiledModel.ofResource("examples/" + model + ".java")
            .trial()
            .until(until)
            .plugin("checkpoint", "undo")
            .plugin("saving", saving);

    Engines.sameAsPlain(trial.workers(2), engine);
    for (int seed = 1; seed <= 3; seed++) {
      assertThat(
              Engines.sameAsPlain(trial.workers(3).check(seed), engine)
                  .outcome()
                  .stats()
                  .rollbacks())
          .isPositive();
    }
  }
}
