package org.weftsim.itests.models;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.weftsim.itests.cli.Weft;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Trial;
import org.weftsim.itests.kernel.Engines;

/** Covers the models that are written both in place and by messages. */
@Timeout(120)
class StylesTest {
  private static Trial robots(int cells, int robots) {
    return CompiledModel.bundled("robots").trial().set("cells", cells).set("robots", robots);
  }

  private static void assertBothStylesAgreeOnEveryEngine(Trial trial) {
    Map<String, Object> inPlace = resultsEveryWay(trial.set("style", "inplace"));
    assertThat(resultsEveryWay(trial.set("style", "messages"))).hasToString(inPlace.toString());
  }

  private static Map<String, Object> resultsEveryWay(Trial trial) {
    return Engines.sameAsPlainEveryWay(trial).getFirst().outcome().results();
  }

  @Test
  void robotsGiveThePlainResultsInBothStyles() {
    assertBothStylesAgreeOnEveryEngine(
        robots(90, 12).set("change", 20).set("stale", 30).until(200));
  }

  @Test
  void datagridGivesThePlainResultsInBothStyles() {
    Trial trial = CompiledModel.bundled("datagrid").trial().set("nodes", 9).set("items", 500);
    assertBothStylesAgreeOnEveryEngine(trial.set("keys", 20).set("remote", 0.5).until(600));
  }

  @Test
  void robotsThatMeetKnowMoreThanOneAloneCould() {
    Map<String, Object> results = robots(900, 60).until(100).plain().outcome().results();

    // A robot sights one cell a move.
    double alone = (Long) results.get("moves") / 60.0 / 900;
    assertThat((Long) results.get("meetings")).isPositive();
    assertThat((Double) results.get("explored")).isGreaterThan(2 * alone);
  }

  @Test
  void aLoneRobotExploresAnOpenTerrainWithFewWastedMoves() {
    Trial trial = robots(100, 1).set("obstacles", 0).set("stale", 1000).until(170);

    assertThat(trial.plain().outcome().results()).containsEntry("explored", 1.0);
  }

  @Test
  void replicasAgreeDespiteConflicts(@TempDir Path folder) {
    String line =
        "run datagrid --set nodes=9 --set items=500 --set keys=20 --set remote=0.5 --until 600";
    JsonNode results = new Weft(folder).outcome(line.split(" ")).get("results");

    assertThat(results.get("commits").asLong()).isPositive();
    assertThat(results.get("aborts").asLong()).isPositive();
    assertThat(results.get("diverged").asLong()).isZero();
    assertThat(results.at("/latency/count").asLong())
        .isEqualTo(results.get("commits").asLong() + results.get("aborts").asLong());
  }
}
