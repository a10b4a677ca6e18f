package org.weftsim.itests.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HexFormat;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Trial;
import org.weftsim.itests.kernel.Engines;
import org.weftsim.run.Mode;
import org.weftsim.run.Outcome;
import org.weftsim.run.ResultSheet;

/** The parameters that give the bundled models the papers' weights. */
@Timeout(180)
class PaperWeightsTest {
  private static Trial bundled(String name) {
    return CompiledModel.bundled(name).trial();
  }

  @ParameterizedTest
  @CsvSource({
    "pcs, 5, 1c8c2698f0dd2023",
    "phold, 50, a8d01cddfc72666f",
    "memory, 200, a084452a766d983f",
    "robots, 100, d4b5a45a2ef54746"
  })
  void theDefaultsKeepTheirReleasedDigests(String model, double until, String digest) {
    assertThat(HexFormat.of().toHexDigits(bundled(model).until(until).plain().outcome().digest()))
        .isEqualTo(digest);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.25, 0.5, 0.75})
  void aSteadyNetworkCarriesItsLoadFromTheStart(double utilisation) {
    Trial trial =
        bundled("pcs").set("cells", 64).set("channels", 200).set("utilisation", utilisation);

    Outcome outcome =
        Engines.sameAsPlainEveryWay(trial.set("steady", true).until(10)).getLast().outcome();

    assertThat(((Number) ResultSheet.figures(outcome.results()).get("busy.mean")).doubleValue())
        .isCloseTo(200 * utilisation, withinPercentage(6));
    assertThat(outcome.stats().rollbacks()).isPositive();
  }

  @Test
  void totalsThatAreReadGiveTheSameResultsThroughVersionLists() {
    Trial trial = bundled("pcs").set("cells", 9).set("channels", 40).set("steady", true).until(100);
    Map<String, Object> local = trial.plain().outcome().results();
    trial.set("totals", "read").workers(2).mode(Mode.TIMEWARP);

    Engines.sameAsPlain(trial, Engines.parallel());
    Outcome checked = Engines.sameAsPlain(trial.check(1), Engines.parallel()).outcome();

    assertThat(checked.results()).isEqualTo(local);
    assertThat(checked.stats().globals().contended()).isNotEmpty();
  }

  @Test
  void robotsThatPlanGiveThePlainResultsInBothStyles() {
    Trial trial =
        bundled("robots")
            .set("search", "astar")
            .set("cells", 90)
            .set("robots", 12)
            .set("change", 20)
            .set("stale", 30)
            .until(80);

    Outcome inPlace = Engines.sameAsPlainEveryWay(trial).getLast().outcome();
    Outcome messages =
        Engines.sameAsPlainEveryWay(trial.set("style", "messages")).getLast().outcome();

    assertThat(messages.results()).isEqualTo(inPlace.results());
    assertThat(inPlace.stats().crossState().rendezvous()).isPositive();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.1})
  void aLoneRobotThatPlansExploresItsWholeTerrain(double obstacles) {
    Trial trial =
        bundled("robots")
            .set("search", "astar")
            .set("cells", 100)
            .set("robots", 1)
            .set("change", 1e9);

    Outcome outcome =
        trial.set("obstacles", obstacles).set("stale", 1000).until(220).plain().outcome();

    assertThat(outcome.results()).containsEntry("explored", 1.0);
  }

  @Test
  void whatIsReadGoesIntoTheChecksumOfMemory() {
    Trial trial = bundled("memory").set("kb", 10).until(100);
    Object unread = trial.plain().outcome().results().get("checksum");

    Outcome outcome = Engines.sameAsPlainEveryWay(trial.set("reads", 0.5)).getLast().outcome();

    assertThat(outcome.results().get("checksum")).isNotEqualTo(unread);
    assertThat(outcome.stats().rollbacks()).isPositive();
  }

  @Test
  void pholdsWorkChangesNoHopAndItsLeastDelayNotTheirMean() {
    Trial trial = bundled("phold").set("lps", 64).set("least", 0).until(100);
    Outcome idle = trial.plain().outcome();

    Outcome working = Engines.sameAsPlainEveryWay(trial.set("work", 20)).getLast().outcome();

    assertThat(working.digest()).isEqualTo(idle.digest());
    assertThat(working.results()).isNotEqualTo(idle.results());
    assertThat(working.events()).isCloseTo(6400L, withinPercentage(5));
  }
}
