package org.weftsim.itests.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Trial;
import org.weftsim.itests.kernel.Engines;

@Timeout(120)
class KnownAnswersTest {
  private static double number(Trial trial, String name) {
    return (Double) trial.plain().outcome().results().get(name);
  }

  @Test
  void threeServersAtALoadOfTwoPointFourWaitAsErlangSays() {
    Trial trial = CompiledModel.ofResource("process/Erlang.java").trial();
    Map<String, Object> results = trial.until(5e5).plain().outcome().results();
    assertThat((Double) results.get("chance")).isCloseTo(0.647191, within(0.008));
    assertThat((Double) results.get("wait")).isCloseTo(1.078652, within(0.05));
    assertThat((Double) results.get("utilisation")).isCloseTo(0.8, within(0.005));
    assertThat((Double) results.get("line")).isCloseTo(2.4 * 1.078652, within(0.12));
    Engines.sameAsPlainEveryWay(trial.until(1000));
  }

  @Test
  void tenMachinesWithTwoRepairersAreDownAsTheChainSays() {
    Trial trial = CompiledModel.ofResource("process/Repairers.java").trial();
    assertThat(number(trial.until(1e6), "down")).isCloseTo(2.403722, within(0.02));
    Engines.sameAsPlainEveryWay(trial.until(1000));
  }
}
