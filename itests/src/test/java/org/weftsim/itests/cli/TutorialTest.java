package org.weftsim.itests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Does what the tutorial says, block by block, and compares what it shows. */
class TutorialTest {
  private static final Path DOCS = Weft.CHECKOUT.resolve("docs");
  private static final Pattern BLOCK = Pattern.compile("(?s)```(\\w+)\n(.*?)```");

  @TempDir Path folder;

  @Test
  void itsCodeGivesItsOutputItsPlotAndTheAnswersOfTheory() throws IOException {
    Weft shell =
        new Weft(folder, Map.of("PATH", Weft.PROGRAM.getParent() + ":" + System.getenv("PATH")));
    String printed = "";
    for (MatchResult block :
        BLOCK.matcher(Files.readString(DOCS.resolve("tutorial.md"))).results().toList()) {
      switch (block.group(1)) {
        case "java" -> Files.writeString(folder.resolve("Office.java"), block.group(2));
        case "sh" ->
            printed = shell.execute(List.of("bash", "-ec", block.group(2))).succeeded().out();
        default -> assertThat(printed).isEqualTo(block.group(2));
      }
    }

    assertThat(folder.resolve("staffing/plots/present.svg"))
        .hasSameTextualContentAs(DOCS.resolve("tutorial.svg"));
    Summary summary = Summary.in(folder.resolve("Office-experiment"));
    summary.assertHolds("present", 4, 0.05);
    summary.assertHolds("stay95", 5 * Math.log(20), 0.05);
    String[] paired =
        Files.readAllLines(folder.resolve("busier/differences.csv")).get(1).split(",", -1);
    assertThat(paired).startsWith("0.81", "load=0.8", "present");
    assertThat(0.81 / 0.19 - 4).isBetween(Double.valueOf(paired[6]), Double.valueOf(paired[7]));
    assertThat(Double.valueOf(paired[7]) - Double.valueOf(paired[6])).isLessThan(0.05);
  }
}
