package org.weftsim.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import org.junit.jupiter.api.Test;

class PaperTableTest {
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();

  private void print(String only, String checksumOfEager) throws IOException, InterruptedException {
    PaperTable.Launcher fake =
        arguments -> {
          int seconds = arguments.contains("--plain") ? 12 : arguments.contains("glp") ? 3 : 6;
          return new ObjectMapper()
              .readTree(
                  """
                  {"events": 1000000, "seconds": %d, "results": {"checksum": "%s"},
                   "stats": {"checkpoints": 2, "checkpointBytes": 8192}}
                  """
                      .formatted(seconds, arguments.contains("eager") ? checksumOfEager : "c1"));
        };
    new PaperTable(2, 1, fake, new PrintStream(printed, true, UTF_8)).print(List.of(only));
  }

  @Test
  void eachWayIsSetAgainstPlainAndItsRival() throws IOException, InterruptedException {
    print("gro", "c1");

    assertThat(printed.toString(UTF_8).lines())
        .hasSize(6)
        .contains(
            "| groups | glp, lazy | 3.0 | 4.00 (4.00 to 4.00) | 2.00 (2.00 to 2.00) over cs | 4.0 |"
                + "  |  |");
  }

  @Test
  void aDifferentResultOrAnUnknownNameEndsIt() {
    assertThatThrownBy(() -> print("groups", "c2")).hasMessageContaining("groups, glp, eager gave");
    assertThatThrownBy(() -> print("robts", "c1")).hasMessageContaining("they are pcs-25");
  }

  @Test
  void everyRivalIsAWayOfItsExperiment() {
    for (PaperExperiment experiment : PaperExperiment.all()) {
      List<String> names = experiment.ways().stream().map(PaperExperiment.Way::name).toList();
      assertThat(experiment.ways())
          .allMatch(way -> way.rival().isEmpty() || names.contains(way.rival()));
    }
  }
}
