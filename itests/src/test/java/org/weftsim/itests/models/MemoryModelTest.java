package org.weftsim.itests.models;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.weftsim.itests.cli.Weft;

class MemoryModelTest {
  @TempDir Path folder;

  @Test
  void buffersMoveButTheirBytesStay() {
    JsonNode before = run("--plain --until 0 --set kb=10").get("results");
    JsonNode after = run("--plain --until 20 --set kb=10").get("results");

    assertThat(before.get("bytes").asLong()).isBetween(4 * 10_200L, 4 * 10_280L);
    assertThat(after.get("bytes")).isEqualTo(before.get("bytes"));
    assertThat(after.get("checksum")).isNotEqualTo(before.get("checksum"));
  }

  @Test
  void incrementalLogsAreAThirdOfFullOnesWithThePlainResult() {
    String options = "--set kb=1000 --set touch=0.2 --until 50 ";
    JsonNode plain = run(options + "--plain");
    // How many events lie between two cuts decides how many logs are full ones.
    String checked = options + "--workers 2 --check 1 --saving forced --checkpoint ";
    JsonNode full = run(checked + "full");
    JsonNode incremental = run(checked + "incremental");

    assertThat(plain.at("/results/written").asLong())
        .isEqualTo(plain.get("events").asLong() * 204_800);
    assertThat(List.of(full.get("results"), incremental.get("results")))
        .containsOnly(plain.get("results"));
    assertThat(bytesPerLog(incremental) / bytesPerLog(full)).isBetween(0.1, 1 / 3.0);
  }

  private static double bytesPerLog(JsonNode outcome) {
    return outcome.at("/stats/checkpointBytes").asDouble()
        / outcome.at("/stats/checkpoints").asLong();
  }

  private JsonNode run(String options) {
    return new Weft(folder).outcome(("run memory " + options).split(" "));
  }
}
