package org.weftsim.itests.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OptionsTest {
  @TempDir Path folder;
  private Weft weft;

  @BeforeEach
  void enterFolder() {
    weft = new Weft(folder);
  }

  @Test
  void helpAndVersionGoToStdout() {
    assertThat(weft.call("--help").succeeded().out()).contains("run", "models", "plugins");
    assertThat(weft.call("--version").succeeded().out()).matches("weft \\d+\\.\\d+\\.\\d+\n");
    weft.call().failed(2, "Usage: weft");
  }

  @Test
  void modelsAndPluginsAreListed() {
    assertThat(weft.call("models").succeeded().out()).contains("pcs ", "phold ");
    assertThat(weft.call("plugins").succeeded().out())
        .contains(
            "--scheduler ltf (default)",
            "--gvt async",
            "--checkpoint full",
            "--saving sparse",
            "--tune sparse.interval=");
  }

  @Test
  void aModelsHelpListsItsParametersWithTheirDefaults() {
    assertThat(weft.call("run", "phold", "--help").succeeded().out())
        .contains("--until", "lps=1024", "number of processes", "remote=0.25");
  }

  @Test
  void theIntervalReachesThePluginBeforeTheFirstEvent() {
    JsonNode each =
        weft.outcome(
            "run",
            "phold",
            "--set=lps=64",
            "--until=200",
            "--workers=2",
            "--check=1",
            "--interval=1");
    JsonNode rare =
        weft.outcome(
            "run",
            "phold",
            "--set=lps=64",
            "--until=200",
            "--workers=2",
            "--check=1",
            "--saving=sparse",
            "--tune=sparse.interval=50");

    assertThat(each.at("/stats/checkpoints").asLong())
        .isGreaterThan(10 * rare.at("/stats/checkpoints").asLong());
    assertThat(each.get("digest")).isEqualTo(rare.get("digest"));
  }

  @Test
  void theSeedIs1UnlessGiven() {
    String unseeded = weft.call("run", "pcs", "--until=1").succeeded().out();

    assertThat(weft.call("run", "pcs", "--until=1", "--seed=1").out()).isEqualTo(unseeded);
    assertThat(weft.call("run", "pcs", "--until=1", "--seed", "-2").succeeded().out())
        .isNotEqualTo(unseeded);
  }

  @Test
  void jsonHoldsTheOutcomeAndChangesNothingElse() throws IOException {
    String model =
        Sources.ticker(
            folder,
            "IO.print('.');",
            "results.put(\"a\\\"b\", \"12\"); results.put(\"mean\", 0.0 / 0);");

    Weft.Exit with = weft.call("run", model, "--until=3", "--json=o.json").succeeded();

    assertThat(with.out())
        .isEqualTo("..\na\"b: 12\nmean: NaN\n")
        .isEqualTo(weft.call("run", model, "--until=3").out());
    JsonNode json = Weft.json(folder.resolve("o.json"));
    assertThat(json.fieldNames())
        .toIterable()
        .containsExactly(
            "model",
            "events",
            "digest",
            "end",
            "results",
            "warmUps",
            "seconds",
            "stats",
            "plugins",
            "settings",
            "figures",
            "stretches");
    assertThat(json.get("end")).hasToString("{\"time\":3.0,\"reason\":\"until\"}");
    assertThat(json.get("results")).hasToString("{\"a\\\"b\":\"12\",\"mean\":\"NaN\"}");
    assertThat(with.err()).contains("2 events", json.get("digest").asText()).doesNotContain("\r");
  }

  @Test
  void aRunThatDrainsBeforeItsEndTimeSaysSo() throws IOException {
    Files.writeString(folder.resolve("Greeter.java"), Sources.GREETER);
    String note = "drained at time 0.5, before its end time of 20.0";
    Weft.Exit exit = weft.call("run", "Greeter.java", "--until=20", "--report=r.html").succeeded();

    assertThat(exit.out()).isEqualTo(Sources.GREETING);
    assertThat(exit.err()).containsOnlyOnce(note);
    assertThat(folder.resolve("r.html")).content(UTF_8).contains(note);
  }

  @Test
  void aSourceInWindows1252IsReadAndOnlyItsLiteralsAreWarnedOf() throws IOException {
    Charset legacy = Charset.forName("windows-1252");
    Files.writeString(folder.resolve("Greeter.java"), "// größe\n" + Sources.GREETER, legacy);
    Files.writeString(folder.resolve("p"), "# größe\ntimes = 1\n", legacy);
    Weft.Exit exit = weft.call("run", "Greeter.java", "--params=p").succeeded();

    assertThat(exit.out()).isEqualTo(Sources.GREETING);
    assertThat(exit.err()).containsOnlyOnce("Windows-1252").contains("Greeter.java:5 is", "Zoë");
  }

  @Test
  void javaOptionsComeOnTopOfTheDefaults() {
    Weft debugging =
        new Weft(
            folder,
            Map.of("WEFT_JAVA_OPTS", "-Xmx200m -Dorg.slf4j.simpleLogger.defaultLogLevel=debug"));

    assertThat(debugging.call("run", "nothing").err()).contains("DEBUG", "RunFailure");
  }
}
