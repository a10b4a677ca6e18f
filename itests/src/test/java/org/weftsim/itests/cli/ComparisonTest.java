package org.weftsim.itests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Experiments that sweep plugins, settings, modes and workers. */
@Timeout(240)
class ComparisonTest {
  private static final String CREW =
      """
      import org.weftsim.model.*;

      public class Crew implements Model {
        @Param("") static int workers = 1;

        static class Hand extends Lp<String> {
          protected void start() { send(this, 1, "work"); }
          protected void on(String event) {}
        }

        public void build() { for (int i = 0; i < workers; i++) new Hand(); }

        public void report(Results results) { results.put("seconds", 60 * workers); }
      }
      """;

  @TempDir Path folder;

  private Weft.Exit experiment(String words) {
    return new Weft(folder).call(("experiment --out out " + words).split(" "));
  }

  /** Returns the cells of summary.csv from "n" on, for the row that starts with a text. */
  private List<Double> summary(String start) throws IOException {
    List<String> rows =
        Files.readAllLines(folder.resolve("out/summary.csv")).stream()
            .filter(row -> row.startsWith(start + ","))
            .toList();
    assertThat(rows).as(start).hasSize(1);
    return Stream.of(rows.getFirst().substring(start.length() + 1).split(",", -1))
        .filter(cell -> !cell.isEmpty())
        .map(Double::valueOf)
        .toList();
  }

  private double mean(String start) throws IOException {
    return summary(start).get(1);
  }

  @Test
  void aDeployedPluginIsComparedWithTheBundledOnesAndItsJarIsAnInput() throws IOException {
    Files.copy(Path.of(Weft.UNDO_JAR), folder.resolve("undo.jar"));
    String words =
        "memory --until 60 --set touch=0.05 --replications 2 --workers 2 --saving forced --deploy"
            + " undo.jar --sweep checkpoint=full,incremental,undo";

    Weft.Exit first = experiment(words).succeeded();

    assertThat(first.out()).containsPattern("seconds +undo +2 ");
    assertThat(mean("incremental,checkpointBytes") / mean("incremental,checkpoints"))
        .isLessThan(mean("full,checkpointBytes") / mean("full,checkpoints") / 2);
    assertThat(summary("undo,seconds")).hasSize(5).startsWith(2.0);
    assertThat(summary("undo,checkpoint.undo.wordsRestored")).startsWith(2.0);
    assertThat(summary("full,checkpoint.undo.wordsRestored")).containsExactly(0.0);
    assertThat(folder.resolve("out/plots/seconds.svg")).content().contains("incremental");
    assertThat(folder.resolve("out/plots/checkpointBytes.svg")).exists();
    assertThat(experiment(words).succeeded().err()).contains("0 runs", "6 from the journal");
    try (FileSystem jar = FileSystems.newFileSystem(folder.resolve("undo.jar"))) {
      Files.writeString(jar.getPath("rebuilt"), "");
    }
    assertThat(experiment(words).succeeded().err()).contains("6 runs");
  }

  @Test
  void aSweptSettingBringsItsPluginAndModesAreSweptToo() throws IOException {
    experiment(
            "phold --until 50 --replications 1 --workers 2 --sweep sparse.interval=1,40 --sweep"
                + " mode=plain,timewarp")
        .succeeded();

    assertThat(mean("1,timewarp,checkpoints")).isGreaterThan(5 * mean("40,timewarp,checkpoints"));
    assertThat(mean("1,plain,checkpoints")).isZero();
    assertThat(mean("1,plain,modes.plain")).isPositive();
  }

  @Test
  void theModelsNamesWinAndWeftsOwnHaveAPrefix() throws IOException {
    Files.writeString(folder.resolve("Crew.java"), CREW);

    experiment("Crew.java --replications 1 --sweep workers=3,4 --sweep weft.workers=1,2")
        .succeeded();

    assertThat(mean("4,2,workers")).isEqualTo(2);
    assertThat(mean("4,1,result.seconds")).isEqualTo(240);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--sweep checkpoint=full,lz4 | add one with --deploy",
        "--sweep checkpiont=full | such as 'checkpoint'",
        "--sweep workers=1,2 --jobs 2 | leave out --jobs",
        "--sweep gvt=async --plain | --sweep mode=plain,timewarp",
        "--sweep sparse.interval=few | sparse.interval is 'few'"
      })
  void aMistakeNamesItsFix(String words, String fix) {
    experiment("phold --until 1 " + words).failed(2, fix);
  }
}
