package org.weftsim.itests.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.weftsim.itests.save.Saves.Way.HOSTILE;
import static org.weftsim.itests.save.Saves.Way.ONE_WORKER;
import static org.weftsim.itests.save.Saves.Way.PLAIN;
import static org.weftsim.itests.save.Saves.Way.THREADS;

import java.nio.file.Path;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.save.Saves;

/** Hands every kind of state from each engine to each. {@code -Dweft.programs=N} runs more. */
class SavedStateTest {
  @TempDir Path folder;

  static LongStream seeds() {
    return LongStream.rangeClosed(1, Long.getLong("weft.programs", 6));
  }

  @ParameterizedTest
  @MethodSource("org.weftsim.itests.state.Subjects#names")
  void everyConstructSurvivesSaving(String subject) {
    relay(Subjects.named(subject));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aRandomProgramSurvivesSaving(long seed) {
    relay(Subjects.of(RandomProgram.local(seed)));
  }

  private void relay(CompiledModel model) {
    Result last =
        new Saves(model, folder.resolve("run.weft"))
            .relay(
                100,
                new double[] {2.3, 4.8, 7.05, 9.55},
                HOSTILE,
                ONE_WORKER,
                PLAIN,
                PLAIN,
                THREADS);
    assertThat(last.outcome().results()).containsEntry("steps", 48L);
  }
}
