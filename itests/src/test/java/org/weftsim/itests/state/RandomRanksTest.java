package org.weftsim.itests.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Trial;
import org.weftsim.itests.ranks.Jobs;

/** Runs the generated cross-state programs on ranks. {@code -Dweft.programs=N} runs more. */
class RandomRanksTest {
  static LongStream seeds() {
    return LongStream.rangeClosed(1, Long.getLong("weft.programs", 6));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void givesThePlainResult(long seed) {
    CompiledModel model =
        Subjects.of(seed % 3 == 0 ? RandomProgram.sharing(seed) : RandomProgram.crossing(seed));
    String expected = model.trial().plain().observed();

    Trial trial = model.trial().workers(1 + (int) seed / 2 % 2);
    assertThat(Jobs.threaded(trial, 2).observed()).isEqualTo(expected);
    assertThat(Jobs.checked(trial, 2 + (int) seed % 2, seed).observed()).isEqualTo(expected);
  }
}
