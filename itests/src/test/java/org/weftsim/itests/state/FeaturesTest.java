package org.weftsim.itests.state;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.kernel.Engines;
import org.weftsim.memory.WovenProgram;
import org.weftsim.run.StateLocation;

/** Runs a subject for each family of Java's constructs. */
class FeaturesTest {
  private static final String SUBJECTS = "org.weftsim.itests.state.Subjects#names";

  @ParameterizedTest
  @MethodSource(SUBJECTS)
  void wovenCodePrintsWhatPlainCodeDoes(String subject) {
    for (Result result : Engines.sameAsPlainEveryWay(Subjects.named(subject).trial())) {
      assertThat(result.outcome().results()).containsEntry("steps", 48L);
      assertThat(result.lines()).hasSizeGreaterThanOrEqualTo(48);
    }
  }

  @ParameterizedTest
  @MethodSource("org.weftsim.itests.state.Subjects#localNames")
  void replayRepeatsEveryByteAndAnnouncesEveryWrite(String subject) throws Exception {
    WovenProgram program = (WovenProgram) Subjects.named(subject).load(StateLocation.STOCKS);

    assertThat(ReplayingHost.run(program)).isGreaterThanOrEqualTo(100);
  }
}
