package org.weftsim.itests.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Sketch;
import org.weftsim.itests.harness.Trial;

@Timeout(120)
class BatchedStatisticsTest {
  private static Trial shared(String report) {
    return new Sketch()
        .members(
            """
            static final BatchedTally draws = new BatchedTally().warmUp(3); static final BatchedLevel busy = new BatchedLevel();
            static final Node[] all = new Node[32];
            """)
        .fields("final BatchedTally own = new BatchedTally(); double last;")
        .build("for (int i = 0; i < 32; i++) all[i] = new Node();")
        .start("send(this, random().nextDouble(), new Tick());")
        .on(
            """
            last = random().nextDouble(); draws.add(last); own.add(now()); busy.add(last - 0.5);
            send(all[random().nextInt(32)], random().nextExponential(), event);
            """)
        .report(report)
        .trial()
        .until(120);
  }

  @ParameterizedTest
  @EnumSource(names = {"STAMPS", "HOSTILE_WINDOWS", "HOSTILE", "RANKS"})
  void intervalsAreTheSameInEveryModeAndSharingOneNeedsNoOrder(Route route) {
    String report =
        "results.put(\"draws\", draws); results.put(\"busy\", busy); results.put(\"own\","
            + " all[3].own);";
    Result plain = shared(report).plain();
    Result result = route.take(shared(report), UnaryOperator.identity());
    Map<String, Object> results = plain.outcome().results();

    assertThat(result.observed()).isEqualTo(plain.observed());
    assertThat((Double) results.get("draws.low")).isBetween(0.47, 0.5);
    assertThat((Double) results.get("draws.high")).isBetween(0.5, 0.53);
    assertThat(results)
        .containsKeys("own.warning", "busy.warning")
        .doesNotContainKey("draws.warning");
    if (route == Route.STAMPS) {
      assertThat(result.outcome().stats().windows().stamped().deferred()).isPositive();
    }
  }
}
