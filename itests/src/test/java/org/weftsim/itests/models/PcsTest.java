package org.weftsim.itests.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weftsim.itests.cli.Weft;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Trial;
import org.weftsim.itests.kernel.Engines;
import org.weftsim.run.Outcome;

@Timeout(180)
class PcsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"10, 0.5, 1e6, 0.018385", "100, 1, 3e4, 0.075700"})
  void blockingMatchesErlangBWithoutHandOffs(
      int channels, double utilisation, String until, double erlangB) {
    JsonNode results =
        Weft.optimizing(folder)
            .outcome(
                "run pcs --set handoffs=false --set cells=16 --set channels=%d --set utilisation=%s --until %s"
                    .formatted(channels, utilisation, until)
                    .split(" "))
            .get("results");

    assertThat(results.get("handoffs").asLong()).isZero();
    assertThat(results.get("blocked").asDouble() / results.get("calls").asDouble())
        .isCloseTo(erlangB, withinPercentage(3));
  }

  /** Crowded and long enough for blocked calls, dropped hand-offs and the periodic fading. */
  private static Trial small() {
    return pcs(23, 70, 0.9).until(1000);
  }

  private static Trial pcs(int cells, int channels, double utilisation) {
    Trial trial = CompiledModel.bundled("pcs").trial().set("cells", cells);
    return trial.set("channels", channels).set("utilisation", utilisation);
  }

  @Test
  void aCallIsHandedOffOncePerMeanStay() {
    Map<String, Object> results = Engines.run(pcs(16, 100, 0.1).until(1e5)).outcome().results();

    assertThat((double) (Long) results.get("handoffs") / (Long) results.get("calls"))
        .isCloseTo(120.0 / 300, withinPercentage(2));
    assertThat((Double) results.get("power")).isBetween(3.0, 3000.0);
  }

  @Test
  void workersGiveThePlainDigestAndResults() {
    Outcome outcome = Engines.sameAsPlainEveryWay(small()).getLast().outcome();

    assertThat((Long) outcome.results().get("dropped")).isPositive();
  }

  @Test
  void totalsAreTheSameWhereverTheyAreKept() {
    Map<String, Object> local = small().plain().outcome().results();

    Outcome central = Engines.run(small().set("totals", "central").workers(2)).outcome();
    Outcome shared = Engines.run(small().set("totals", "static").workers(2)).outcome();

    assertThat(central.results()).isEqualTo(local);
    assertThat(shared.results()).isEqualTo(local);
    assertThat(shared.stats().globals().contended()).isEmpty();

    Trial brief = small().set("totals", "static").until(100).workers(2).check(1);
    Outcome checked = Engines.sameAsPlain(brief, Engines.parallel()).outcome();
    assertThat(checked.stats().globals().versions()).isPositive();
    assertThat(checked.stats().globals().contended()).isEmpty();
  }

  @Test
  void peekingGivesThePlainDigestAndResultsInParallel() {
    Result result = Engines.sameAsPlain(small().set("peek", 0.1).workers(2), Engines.parallel());

    assertThat(result.outcome().stats().crossState().rendezvous()).isPositive();
  }

  @Test
  void theSourcesRunFromTheirFolderAsTheyAre() {
    String sources = Path.of("../models/pcs/src/main/java").toAbsolutePath().toString();

    JsonNode compiled = new Weft(folder).outcome("run", sources, "--until=2");

    assertThat(compiled.get("digest")).isEqualTo(run("--until=2").get("digest"));
  }

  private JsonNode run(String options) {
    return new Weft(folder).outcome(("run pcs " + options).split(" "));
  }
}
