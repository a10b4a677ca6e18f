package org.weftsim.itests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tables, branches and the names of runs, through the command. */
class StudyCommandTest {
  private static final String WARDS =
      Weft.CHECKOUT.resolve("itests/src/test/resources/study/Wards.java").toString();

  @TempDir Path folder;

  private Weft.Exit weft(String words) {
    return new Weft(folder)
        .call(
            Stream.of(words.split(" "))
                .map(word -> word.equals("WARDS") ? WARDS : word)
                .toArray(String[]::new));
  }

  @Test
  void aResumedRunLeavesTheFilesOfAnUnbrokenOneAndABranchOfAnExperimentCanBeRepeated()
      throws IOException {
    weft("run WARDS --plain --csv whole").succeeded();
    weft("run WARDS --until 20 --workers 2 --csv legs --save legs/warm.weft").succeeded();
    assertThat(
            weft("resume legs/warm.weft --until 60 --ranks 2 --check 1 --csv legs")
                .succeeded()
                .err())
        .doesNotContain("note", "warning");
    for (String file : List.of("visits.csv", "log.csv", "never.csv", "results.csv")) {
      assertThat(folder.resolve("legs/" + file))
          .hasSameBinaryContentAs(folder.resolve("whole/" + file));
    }

    weft("experiment --from legs/warm.weft --until 40 --sweep stay=1,2 --replications 2 --out e"
            + " --csv e")
        .succeeded();
    String seed = Files.readAllLines(folder.resolve("e/runs.csv")).getLast().split(",", -1)[2];
    assertThat(
            weft("resume legs/warm.weft --until 40 --set stay=2 --csv one --seed " + seed)
                .succeeded()
                .err())
        .contains("one lacks the saved run's rows of");
    List<String> alone = Files.readAllLines(folder.resolve("one/visits.csv"));
    List<String> joined = Files.readAllLines(folder.resolve("e/visits.csv"));
    assertThat(joined.getFirst()).isEqualTo("stay,replication," + alone.getFirst());
    assertThat(joined)
        .filteredOn(row -> row.startsWith("2,2,"))
        .hasSizeGreaterThan(100)
        .isEqualTo(alone.stream().skip(1).map("2,2,"::concat).toList());

    weft("experiment --from legs/warm.weft --until 40 --sweep stay=1,2 --replications 2 --out r"
            + " --csv r --ranks 2")
        .succeeded();
    assertThat(folder.resolve("r/visits.csv"))
        .hasSameBinaryContentAs(folder.resolve("e/visits.csv"));

    weft("experiment --from legs/warm.weft --until 40 --sweep wards=12,13 --out f")
        .failed(2, "'wards' cannot change in a saved run: it is read only by build()");
    weft("experiment --from legs/warm.weft --out f").failed(2, "give a later --until");
  }

  @Test
  void runsThatWriteOneFileAreWarnedOfAndTheirNamesKeepThemApart() throws IOException {
    Files.writeString(
        folder.resolve("Writer.java"),
        """
        import java.nio.file.*;
        import org.weftsim.model.*;
        public class Writer implements Model {
          public void build() {}
          public void report(Results results) {
            try (var shared = new java.io.PrintWriter("shared.txt")) {
              Files.write(Path.of(results.runName() + ".txt"), new byte[] {'x'});
            } catch (java.io.IOException e) { throw new RuntimeException(e); }
            Histogram sizes = new Histogram(0, 2, 2);
            TimeSeries course = new TimeSeries();
            for (double x : new double[] {-1, 0.5, 0.7}) sizes.add(x);
            course.add(4);
            results.put("=sizes", sizes);
            results.put("course", course);
          }
        }
        """);

    assertThat(
            weft("experiment Writer.java --replications 2 --workers 1 --csv all").succeeded().err())
        .containsOnlyOnce("warning")
        .containsPattern("several runs write \\S*shared.txt, so");
    assertThat(folder.resolve("replication=1.txt")).hasContent("x");
    assertThat(folder.resolve("replication=2.txt")).hasContent("x");
    assertThat(folder.resolve("all/series.csv"))
        .hasContent("replication,result,time,value\n1,\"course\",0.0,4.0\n2,\"course\",0.0,4.0\n");
    assertThat(Files.readString(folder.resolve("all/histograms.csv")))
        .startsWith(
            """
            replication,result,low,high,count
            1,"'=sizes",,0.0,1
            1,"'=sizes",0.0,1.0,2
            1,"'=sizes",1.0,2.0,0
            1,"'=sizes",2.0,,0
            """);
  }

  @Test
  void tenMillionRowsStreamToTheSameFileInLittleMemory() throws Exception {
    Path plain = folder.resolve("plain/entries.csv");
    Path other = folder.resolve("other/entries.csv");
    MeasuredRun.of(folder, "Ledger", "--plain --csv plain");
    try (Stream<String> lines = Files.lines(plain)) {
      assertThat(lines.count()).isEqualTo(10_000_001);
    }

    MeasuredRun run =
        MeasuredRun.of(folder, "Ledger", "--memory 256m --workers 2 --csv other --mode window");

    assertThat(Files.mismatch(plain, other)).isEqualTo(-1);
    assertThat(run.stats().at("/modes/window").asLong()).isPositive();
    assertThat(run.peakMegabytes()).isLessThanOrEqualTo(256 + MeasuredRun.ALLOWANCE_MEGABYTES);
  }
}
