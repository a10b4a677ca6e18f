package org.weftsim.itests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What the JSON, the report and the shell say of plugins. */
@Timeout(240)
class FiguresCommandTest {
  @TempDir Path folder;

  @Test
  void theJsonAndTheReportHaveThePluginsTheirSettingsAndEachStretch() throws IOException {
    JsonNode json =
        new Weft(folder)
            .outcome(
                "run",
                "memory",
                "--until=200",
                "--workers=2",
                "--deploy=" + Weft.UNDO_JAR,
                "--interval=3",
                "--swap=100:checkpoint=undo",
                "--report=report.html");

    assertThat(json.at("/plugins/checkpoint").asText()).isEqualTo("undo");
    assertThat(json.at("/settings/sparse.interval").asText()).isEqualTo("3");
    assertThat(json.at("/settings/glp.life").asText()).isEqualTo("3");
    JsonNode first = json.at("/stretches/0");
    JsonNode second = json.at("/stretches/1");
    assertThat(first.at("/plugins/checkpoint").asText()).isEqualTo("auto");
    assertThat(first.get("figures").has("checkpoint.undo.wordsRestored")).isFalse();
    assertThat(json.get("figures").has("checkpoint.undo.wordsRestored")).isTrue();
    assertThat(second.at("/figures/checkpoint.beforeWrite.calls").asLong()).isPositive();
    assertThat(
            first.at("/stats/checkpointBytes").asLong()
                + second.at("/stats/checkpointBytes").asLong())
        .isEqualTo(json.at("/stats/checkpointBytes").asLong());
    assertThat(Files.readString(folder.resolve("report.html")))
        .contains("Between swaps", "checkpoint=undo", "checkpoint.take.seconds", "sparse.interval");
  }

  @Test
  void theShellShowsTheSameAndSaysWhenAFallbackTakesOver() throws IOException {
    Files.writeString(
        folder.resolve("script"),
        """
        runto 20
        stop gvt-async
        runto 40
        start gvt-async
        runto 60
        tune ltf.lead=64
        runto 80
        status
        stats
        stretches
        """);

    Weft.Exit exit =
        new Weft(folder)
            .execute(
                List.of(
                    "bash",
                    "-c",
                    "\"$0\" shell phold --workers 2 <script",
                    Weft.PROGRAM.toString()))
            .succeeded();

    assertThat(exit.err())
        .contains(
            "the gvt plugin 'async' has gone, and 'barrier' takes over",
            "the gvt plugin 'async' is back");
    assertThat(exit.out())
        .contains("stretch 2: gvt=barrier", "stretch 3: gvt=async", "stretch 4: ltf.lead=64")
        .containsPattern("(?m)^ltf.lead +64$")
        .containsPattern("(?m)^scheduler.next.calls +[1-9]");
  }
}
