package org.weftsim.itests.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.Timeout.ThreadMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Trial;
import org.weftsim.itests.kernel.Engines;
import org.weftsim.run.StateLocation;

/**
 * Runs generated programs whose LPs use each other's state and statics, of all kinds. {@code
 * -Dweft.programs=N} runs more.
 */
class RandomCrossingTest {
  private static final int CHECKS = 6;

  static LongStream seeds() {
    return LongStream.rangeClosed(1, Long.getLong("weft.programs", 8));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  @Timeout(value = 120, threadMode = ThreadMode.SEPARATE_THREAD)
  void givesThePlainResultInHostileOrdersAndOnThreads(long seed) {
    compare(Subjects.of(RandomProgram.crossing(seed)), seed);
  }

  static LongStream sharingSeeds() {
    return LongStream.rangeClosed(1, Long.getLong("weft.programs", 4));
  }

  @ParameterizedTest
  @MethodSource("sharingSeeds")
  @Timeout(value = 120, threadMode = ThreadMode.SEPARATE_THREAD)
  void soDoProgramsThatShareStatics(long seed) {
    assertThat(compare(Subjects.of(RandomProgram.sharing(seed)), seed)).isPositive();
  }

  /** Returns the number of versions of globals that the hostile orders have written. */
  private static long compare(CompiledModel model, long seed) {
    long versions = 0;
    Result plain = model.trial().plain();
    assertThat(plain.out().lines()).hasSizeGreaterThan(48);
    plain.failed().ifPresent(failure -> assertThat(failure).hasMessageContaining("fatal"));

    for (long check = seed * CHECKS; check < (seed + 1) * CHECKS; check++) {
      Trial trial = model.trial().workers(2 + (int) (check % 3)).check(check);
      trial.plugin("sync", check % 2 == 0 ? "cs" : "glp");
      Result checked =
          trial.run(
              Engines.tuned(Map.of("glp.dependency", 1, "glp.cost", 0)), StateLocation.STOCKS);
      assertThat(checked.observed()).as("check %d", check).isEqualTo(plain.observed());
      // A run that has failed has no statistics.
      versions += checked.ended().map(end -> end.stats().globals().versions()).orElse(0L);
    }
    for (int workers : new int[] {1, 2, 4}) {
      Result threaded =
          model.trial().workers(workers).run(Engines.oversubscribed(), StateLocation.STOCKS);
      assertThat(threaded.observed()).as("%d workers", workers).isEqualTo(plain.observed());
    }
    return versions;
  }
}
