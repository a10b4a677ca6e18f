package org.weftsim.itests.state;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.weftsim.itests.harness.Trial;
import org.weftsim.itests.kernel.Engines;

class SumsTest {
  @Test
  void everyFormOfSumKeepsItsJavaMeaningWithAndWithoutVersions() {
    Trial trial = Subjects.of(Subjects.read("/sums-subject.txt")).trial();
    assertThat(Engines.sameAsPlainEveryWay(trial).getLast().outcome().stats().globals().versions())
        .isPositive();
  }
}
