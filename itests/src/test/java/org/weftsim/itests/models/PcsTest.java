package org.weftsim.itests.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weftsim.itests.cli.Weft;

class PcsTest {
  /** Crowded and long enough for blocked calls, dropped hand-offs and the periodic fading. */
  private static final String SMALL =
      "--set cells=23 --set channels=70 --set utilisation=0.9 --until 1000 ";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"10, 0.5, 1e6, 0.018385", "100, 1, 6e4, 0.075700"})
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

  @Test
  void aCallIsHandedOffOncePerMeanStay() {
    JsonNode results =
        run("--set cells=16 --set channels=100 --set utilisation=0.1 --until 1e5").get("results");

    assertThat(results.get("handoffs").asDouble() / results.get("calls").asDouble())
        .isCloseTo(120.0 / 300, withinPercentage(2));
    assertThat(results.get("power").asDouble()).isBetween(3.0, 3000.0);
  }

  @Test
  void workersGiveThePlainDigestAndResults() {
    JsonNode plain = run(SMALL + "--plain");

    assertThat(plain.at("/results/dropped").asLong()).isPositive();
    for (String flags : new String[] {"--workers 2", "--workers 3 --check 1"}) {
      JsonNode parallel = run(SMALL + flags);
      assertThat(parallel.get("digest")).isEqualTo(plain.get("digest"));
      assertThat(parallel.get("results")).isEqualTo(plain.get("results"));
    }
  }

  @Test
  void totalsAreTheSameWhereverTheyAreKept() {
    JsonNode local = run(SMALL + "--plain").get("results");

    assertThat(run(SMALL + "--set totals=central --workers 2").get("results")).isEqualTo(local);
    JsonNode shared = run(SMALL + "--set totals=static --workers 2");
    assertThat(shared.get("results")).isEqualTo(local);
    assertThat(shared.at("/stats/globalVersions").asLong()).isPositive();
    assertThat(shared.at("/stats").get("contendedGlobals")).isEmpty();
  }

  @Test
  void peekingGivesThePlainDigestAndResultsInParallel() {
    JsonNode plain = run(SMALL + "--set peek=0.1 --plain");

    JsonNode parallel = run(SMALL + "--set peek=0.1 --workers 2");

    assertThat(parallel.at("/stats/rendezvous").asLong()).isPositive();
    assertThat(parallel.get("digest")).isEqualTo(plain.get("digest"));
    assertThat(parallel.get("results")).isEqualTo(plain.get("results"));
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
