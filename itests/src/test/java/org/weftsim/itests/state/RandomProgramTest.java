package org.weftsim.itests.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.kernel.Engines;
import org.weftsim.memory.WovenProgram;
import org.weftsim.run.StateLocation;

/** Runs generated programs over all kinds of state. {@code -Dweft.programs=N} runs more. */
class RandomProgramTest {
  static LongStream seeds() {
    return LongStream.rangeClosed(1, Long.getLong("weft.programs", 20));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void givesThePlainResultAndReplaysExactly(long seed) throws Exception {
    CompiledModel model = Subjects.of(RandomProgram.local(seed));

    Result result = Engines.sameAsPlain(model.trial().workers(3).check(seed), Engines.parallel());

    assertThat(result.outcome().results()).containsEntry("steps", 48L);
    assertThat(ReplayingHost.run((WovenProgram) model.load(StateLocation.STOCKS)))
        .isGreaterThanOrEqualTo(100);
  }
}
