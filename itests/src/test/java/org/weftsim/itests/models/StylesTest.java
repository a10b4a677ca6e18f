package org.weftsim.itests.models;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.itests.cli.Weft;

/** Covers the models that are written both in place and by messages. */
class StylesTest {
  private static final String ROBOTS =
      "robots --set cells=90 --set robots=12 --set change=20 --set stale=30 --until 200";
  private static final String DATAGRID =
      "datagrid --set nodes=9 --set items=500 --set keys=20 --set remote=0.5 --until 600";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {ROBOTS, DATAGRID})
  void bothStylesGiveThePlainResultsOnEveryEngine(String model) {
    JsonNode results = run(model + " --plain").get("results");

    for (String style : new String[] {" --set style=inplace", " --set style=messages"}) {
      JsonNode plain = run(model + style + " --plain");
      assertThat(plain.get("results")).isEqualTo(results);
      for (String flags : new String[] {" --workers 2", " --workers 3 --check 1"}) {
        JsonNode parallel = run(model + style + flags);
        assertThat(parallel.get("digest")).isEqualTo(plain.get("digest"));
        assertThat(parallel.get("results")).isEqualTo(results);
      }
    }
  }

  @Test
  void robotsThatMeetKnowMoreThanOneAloneCould() {
    JsonNode results =
        run("robots --set cells=900 --set robots=60 --until 100 --plain").get("results");

    // A robot sights one cell a move.
    double alone = results.get("moves").asDouble() / 60 / 900;
    assertThat(results.get("meetings").asLong()).isPositive();
    assertThat(results.get("explored").asDouble()).isGreaterThan(2 * alone);
  }

  @Test
  void aLoneRobotExploresAnOpenTerrainWithFewWastedMoves() {
    JsonNode results =
        run("robots --set cells=100 --set robots=1 --set obstacles=0 --set stale=1000 --until 170"
                + " --plain")
            .get("results");

    assertThat(results.get("explored").asDouble()).isEqualTo(1);
  }

  @Test
  void replicasAgreeDespiteConflicts() {
    JsonNode results = run(DATAGRID + " --plain").get("results");

    assertThat(results.get("commits").asLong()).isPositive();
    assertThat(results.get("aborts").asLong()).isPositive();
    assertThat(results.get("diverged").asLong()).isZero();
    assertThat(results.at("/latency/count").asLong())
        .isEqualTo(results.get("commits").asLong() + results.get("aborts").asLong());
  }

  private JsonNode run(String options) {
    return new Weft(folder).outcome(("run " + options).split(" "));
  }
}
