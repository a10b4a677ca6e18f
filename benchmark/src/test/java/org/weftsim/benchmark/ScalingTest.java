package org.weftsim.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScalingTest {
  private final PrintStream out = new PrintStream(new ByteArrayOutputStream(), true, UTF_8);
  @TempDir Path folder;

  /** A model that takes 12 seconds on one worker, and scales perfectly. */
  private static JsonNode perfect(List<String> command, String digest) throws IOException {
    String last = command.getLast();
    int workers = last.startsWith("--workers=") ? Integer.parseInt(last.substring(10)) : 1;
    return new ObjectMapper()
        .readTree(
            "{\"events\": 9, \"digest\": \"%s\", \"results\": {\"checksum\": 1}, \"seconds\": %d}"
                .formatted(digest, 12 / workers));
  }

  @Test
  void aSweepDoublesUpToTheCoresAndWritesATableAndAPlot() throws Exception {
    new Scaling(1, command -> perfect(command, "a"), out).sweep(Map.of("ideal", "x"), 6, folder);

    assertThat(
            Files.readAllLines(folder.resolve("scaling.md")).getLast().replaceAll(" \\(.*?\\)", ""))
        .isEqualTo("| ideal | 1.00 | 1.00 | 2.00 | 4.00 | 6.00 |");
    assertThat(
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("scaling.svg").toFile())
                .getElementsByTagName("circle")
                .getLength())
        .isEqualTo(4);
  }

  @Test
  void aRunWithAnotherDigestEndsTheSweep() {
    Scaling scaling = new Scaling(1, command -> perfect(command, command.getLast()), out);

    assertThatThrownBy(() -> scaling.sweep(Map.of("wrong", "x"), 2, folder))
        .hasMessageContaining("--plain gave");
  }

  @Test
  void aProjectionCountsAllThatOtherWorkersWaitFor() throws IOException {
    JsonNode outcome =
        new ObjectMapper()
            .readTree(
                """
                {"events": 1000, "stats": {"eventsInStampedWindows": 990, "undoneEvents": 10,
                 "busiestWorkerEvents": 200, "eventsAtCuts": 10, "conflicts": 20,
                 "stampedWindows": 1, "stampedMessages": 500, "sharedLines": 250}}
                """);

    assertThat(Projection.figuresOf(outcome)).containsExactly(20, 1, 0.5, 0.25, 20, 4);
  }
}
