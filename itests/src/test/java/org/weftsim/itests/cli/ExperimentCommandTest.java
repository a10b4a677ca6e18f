package org.weftsim.itests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class ExperimentCommandTest {
  private static final Path MODELS = Weft.CHECKOUT.resolve("itests/src/test/resources/study");

  /** Its runs at {@code n=3} never end while the file "hold" exists. */
  private static final String HELD =
      """
      import java.nio.file.*;
      import org.weftsim.model.*;

      public class Held implements Model {
        @Param("") static int n;
        double drawn;

        class Dice extends Lp<Object> {
          double roll() { return random().nextDouble() / n + 1 / n; }
          protected void on(Object event) {}
        }

        public void build() {
          drawn = new Dice().roll();
          while (n == 3 && Files.exists(Path.of("hold"))) new java.io.File("holding").mkdir();
        }

        public void report(Results results) { results.put("drawn", drawn); }
      }
      """;

  private static final String READER =
      """
      import java.io.File;
      import org.weftsim.model.*;

      public class Reader implements Model {
        @Param("") static String common = "common.txt";
        @Param("") static String own;
        long bytes;

        public void build() { bytes = new File(common).length() + new File(own).length(); }

        public void report(Results results) { results.put("bytes", bytes); }
      }
      """;

  @TempDir Path folder;

  @Test
  void listsAreSweptAndTheFilesThatTheyNameAreInputs() throws IOException {
    Files.writeString(
        folder.resolve("Sizes.java"),
        """
        import module java.base;
        import org.weftsim.model.*;
        public class Sizes implements Model {
          @Param("files") static List<String> files;
          long bytes;
          public void build() { for (String file : files) bytes += new File(file).length(); }
          public void report(Results results) { results.put("bytes", bytes); }
        }
        """);
    Files.writeString(folder.resolve("a"), "1");
    Files.writeString(folder.resolve("b"), "22");
    String[] words = "experiment Sizes.java --replications 1 --sweep files=[a],[a,b]".split(" ");
    assertThat(new Weft(folder).call(words).succeeded().out()).containsPattern("\\[a,b] +1 +3 ");

    Files.writeString(folder.resolve("b"), "4444");
    Weft.Exit again = new Weft(folder).call(words).succeeded();
    assertThat(again.out()).containsPattern("\\[a,b] +1 +5 ");
    assertThat(again.err()).contains("1 from the journal");
  }

  @Test
  void aJacksonNetworkHasThePopulationsOfTheory() throws IOException {
    weft("experiment", MODELS + "/Jackson.java", "--replications=20", "--confidence=99%")
        .succeeded();

    Summary summary = Summary.in(folder.resolve("Jackson-experiment"));
    double[] populations = {4, 3.0 / 7, 1.5, 0.25};
    for (int i = 0; i < populations.length; i++) {
      summary.assertHolds("node" + (i + 1), populations[i], 0.05);
    }
  }

  @Test
  void aReplicationIsThePlainRunOfItsSeedOnEitherEngine() throws IOException {
    String model = MODELS + "/Kitchen.java";
    weft("experiment", model, "--replications=4", "--out=a").succeeded();
    weft(
            "experiment",
            model,
            "--replications=4",
            "--out=b",
            "--workers=2",
            "--jobs=2",
            "--memory=64m")
        .succeeded();

    for (String file : List.of("runs.csv", "series.csv", "output/replication=4.txt")) {
      assertThat(folder.resolve("b/" + file)).hasSameTextualContentAs(folder.resolve("a/" + file));
    }
    String[] last = Files.readAllLines(folder.resolve("a/runs.csv")).getLast().split(",", -1);
    JsonNode alone = new Weft(folder).outcome("run", model, "--plain", "--seed", last[1]);
    assertThat(last)
        .contains(alone.get("digest").asText(), alone.at("/results/stays/p95").asText());
  }

  @Test
  void anExperimentThatIsInterruptedAndKilledGoesOnToTheSameTables() throws Exception {
    Files.writeString(folder.resolve("Held.java"), HELD);
    String[] words = {"experiment", "Held.java", "--sweep=N=1..3", "--replications=2", "--jobs=1"};
    Files.createFile(folder.resolve("hold"));

    Process first = startUntilHeld(words);
    // Unlike the process's own destroy, this leaves its streams open.
    first.toHandle().destroy();
    assertThat(first.errorReader().readLine())
        .containsPattern("interrupted.* keeps 2 of the 6 runs");
    first.waitFor();
    Files.delete(folder.resolve("holding"));
    startUntilHeld(words).destroyForcibly().waitFor();
    Files.delete(folder.resolve("hold"));

    assertThat(weft(words).succeeded().err()).contains("4 runs in", "2 from the journal");
    weft("experiment", "Held.java", "--sweep=n=1,2,3", "--replications=2", "--out=whole")
        .succeeded();
    assertThat(folder.resolve("Held-experiment/runs.csv"))
        .hasSameTextualContentAs(folder.resolve("whole/runs.csv"));
  }

  @Test
  void aChangedFileThatAParameterNamesCostsJustTheRunsThatNameIt() throws IOException {
    Files.writeString(folder.resolve("Reader.java"), READER);
    for (String file : List.of("common.txt", "a.txt", "b.txt")) {
      Files.writeString(folder.resolve(file), "1");
    }
    String[] words = {
      "experiment", "Reader.java", "--sweep=OWN=a.txt,b.txt", "--replications=2", "--plain"
    };
    weft(words).succeeded();

    Files.writeString(folder.resolve("b.txt"), "123");
    Weft.Exit swept = weft(words).succeeded();
    assertThat(swept.err()).contains("2 runs in", "2 from the journal");
    assertThat(swept.out()).containsPattern("b.txt +2 +4");

    Files.writeString(folder.resolve("common.txt"), "2");
    assertThat(weft(words).succeeded().err()).contains("4 runs in");
  }

  @Test
  void mistakesAndFailuresSayWhatToDo() throws IOException {
    Files.writeString(folder.resolve("Held.java"), HELD);

    weft("experiment", "phold", "--sweep=lsp=1,2").failed(2, "did you mean 'lps'");
    weft("experiment", "phold", "--confidence=0,9").failed(2, "as in 0.95");
    assertThat(folder.resolve("phold-experiment")).doesNotExist();
    weft("experiment", "Held.java", "--sweep=n=1,0", "--jobs=1")
        .failed(1, "n=0, replication 1", "by zero", "weft run Held.java --seed ", "--set n=0");
  }

  private Process startUntilHeld(String... words) throws Exception {
    Process process = new Weft(folder).process(Weft.command(words)).start();
    try {
      while (Files.notExists(folder.resolve("holding"))) {
        assertThat(process.waitFor(20, TimeUnit.MILLISECONDS)).as("ended early").isFalse();
      }
    } catch (InterruptedException e) {
      process.destroyForcibly();
      throw e;
    }
    return process;
  }

  private Weft.Exit weft(String... words) {
    return new Weft(folder).call(words);
  }
}
