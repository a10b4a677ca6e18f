package org.weftsim.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CaseTableTest {
  private static final Case RING =
      new Case("ring", "Ring.java", Map.of("n", "8"), 50, "d1", "c1", null);
  private static final String PLAIN =
      """
      {"events": 4000000, "digest": "d1", "results": {"mean": 7, "checksum": "c1"}, "seconds": 4}
      """;

  private final List<String> commands = new ArrayList<>();

  @Test
  void aRowHasTheSpeedOverPlainAndTheModesBusiestFirst() throws Exception {
    String parallel =
        PLAIN.replace(
            "\"seconds\": 4",
            """
            "seconds": 2, "stats": {"modes":
              {"plain": 0, "sequential": 1000000, "window": 2999000, "timewarp": 1000}}
            """);

    assertThat(print(1, PLAIN, parallel).lines().skip(2))
        .containsExactly(
            "| ring | --plain | 1.00 (1.00 to 1.00) | 1.00 (1.00 to 1.00) | - |",
            "| ring | default flags | 2.00 (2.00 to 2.00) | 2.00 (2.00 to 2.00)"
                + " | window 75%, sequential 25%, timewarp <1% |");
  }

  @Test
  void contendersTakeTurnsOnTheScaledCase() throws Exception {
    print(0.5, PLAIN, PLAIN);

    String run =
        "./weft run benchmark/src/main/resources/workloads/Ring.java --set=n=8 --until=25.0";
    assertThat(commands).containsExactly(run + " --plain", run, run, run + " --plain");
  }

  @ParameterizedTest
  @CsvSource({"d1, d2", "c1, c2", "7, 8", "4000000, 4000001"})
  void anyDisagreementWithPlainEndsTheRace(String right, String wrong) {
    assertThatThrownBy(() -> print(1, PLAIN, PLAIN.replace(right, wrong)))
        .hasMessageContainingAll("default flags on ring gave", "but --plain on ring gave");
  }

  @ParameterizedTest
  @CsvSource({"d1, d2, digest d2 and checksum c1", "c1, c2, digest d1 and checksum c2"})
  void aResultThatIsNotTheReleasedOneIsReportedOnce(String was, String is, String report)
      throws Exception {
    String changed = PLAIN.replace(was, is);

    assertThat(print(1, changed, changed))
        .contains("NOT THE RELEASED RESULTS")
        .containsOnlyOnce("ring gave " + report + ", but the release gave d1 and c1.");
  }

  @Test
  void aScaledRunIsNotHeldToTheReleasedResult() throws Exception {
    String shorter = PLAIN.replace("d1", "d2");

    assertThat(print(0.5, shorter, shorter)).contains("not compared").doesNotContain("NOT THE");
  }

  /** Returns the table of two rounds with the given outcomes, without its padding. */
  private String print(double scale, String plain, String parallel) throws Exception {
    ByteArrayOutputStream table = new ByteArrayOutputStream();
    CaseTable.Launcher launcher =
        command -> {
          commands.add(String.join(" ", command));
          return new ObjectMapper().readTree(command.contains("--plain") ? plain : parallel);
        };
    ExtraContenders extras = new ExtraContenders(List.of(), Optional.empty());
    new CaseTable(2, scale, extras, launcher, new PrintStream(table, true, UTF_8))
        .print(List.of(RING));
    return table.toString(UTF_8).replaceAll(" +", " ");
  }
}
