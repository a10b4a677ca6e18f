package org.weftsim.itests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.itests.cli.Weft.Exit;

/** Real ranks under mpirun, on this machine alone. */
@Tag("alone")
class MpiTest {
  private static final String BANK =
      Weft.EXAMPLES.resolve("Bank.java") + " --until 1500 --memory 256m";
  private static final String SMALL = "phold --until 20 --memory 256m";
  private static final String ENDLESS =
      "phold --until 1e12 --memory 256m --trace trace.csv --trace-lps 1023";
  private static final Map<String, String> LOOPBACK =
      Map.of("OMPI_MCA_btl", "self,tcp", "OMPI_MCA_btl_tcp_if_include", "lo");

  /** Keeps to Time Warp and moves no LP, whatever the clock says. */
  private static final String IN_PLACE = " --sync glp --tune glp.share=0";

  @TempDir Path folder;

  private static String[] words(String line) {
    return line.split(" ");
  }

  private JsonNode sameAsPlain(Map<String, String> environment, String model, String flags) {
    Weft weft = new Weft(folder, environment);
    String[] plainWords = words("run " + model + " --plain --json plain.json");
    String out = weft.call(plainWords).succeeded().out();
    Exit exit = weft.call(words("run " + model + " " + flags + " --json ranks.json")).succeeded();
    assertThat(exit.out()).isEqualTo(out);
    assertThat(exit.err()).containsOnlyOnce("weft: ended");
    JsonNode outcome = Weft.json(folder.resolve("ranks.json"));
    assertThat(outcome.get("digest"))
        .isEqualTo(Weft.json(folder.resolve("plain.json")).get("digest"));
    return outcome.get("stats");
  }

  @ParameterizedTest
  @ValueSource(strings = {"robots --set cells=90 --set robots=12 --until 60", "heat --until 4"})
  void modelsThatReachAcrossRanksMatchPlain(String model) {
    JsonNode stats = sameAsPlain(Map.of(), model + " --memory 256m", "--ranks 2" + IN_PLACE);
    assertThat(stats.get("ranks").asInt()).isEqualTo(2);
    assertThat(stats.get("leases").asLong()).isPositive();
  }

  @Test
  void eachRankOfDatagridHoldsItsShareOverTcp() {
    JsonNode stats =
        sameAsPlain(
            LOOPBACK, "datagrid --set nodes=32 --until 60 --memory 256m", "--ranks 2" + IN_PLACE);
    assertThat(stats.get("leases").asLong()).isPositive();
    assertThat(stats.get("largestShareBytes").asDouble() / stats.get("stateBytes").asDouble())
        .isBetween(0.5, 0.6);
  }

  @Test
  void outputAndStaticsHoldOnThreeRanksOfTwoWorkers() {
    String market = Weft.EXAMPLES.resolve("Market.java") + " --set traders=6 --until 10001";
    assertThat(
            sameAsPlain(Map.of(), market + " --memory 256m", "--ranks 3 --workers 2")
                .get("ranks")
                .asInt())
        .isEqualTo(3);
  }

  @Test
  void checkSimulatesRanksAndNeedsNoMpi() throws IOException {
    Map<String, String> bare = withoutMpi();
    assertThat(sameAsPlain(bare, SMALL, "--ranks 3 --check 1").get("remoteEvents").asLong())
        .isPositive();
    new Weft(folder, bare)
        .call(words("run " + SMALL + " --ranks 2"))
        .failed(2, "--ranks needs mpirun", "openmpi-bin");
  }

  private Map<String, String> withoutMpi() throws IOException {
    Path bin = Files.createDirectory(folder.resolve("bin"));
    for (String tool : List.of("bash", "readlink")) {
      Files.createSymbolicLink(bin.resolve(tool), Path.of("/bin", tool));
    }
    return Map.of("PATH", bin.toString());
  }

  @Test
  void theUsersOwnMpirunWorksUnchanged() {
    Exit exit = mpirun(SMALL, SMALL).succeeded();
    assertThat(exit.out()).isEqualTo(new Weft(folder).call(words("run " + SMALL)).out());
    assertThat(exit.err()).containsOnlyOnce("ranks 2");
  }

  @Test
  void ranksThatDisagreeSaySo() {
    Exit exit = mpirun(SMALL, SMALL + " --seed 2").failed(2, "the same command");
    assertThat(exit.err()).containsOnlyOnce("disagree on --seed: rank 0 has 1, and rank 1 has 2");
  }

  @Test
  void ranksWhoseMathDiffersStartOnlyIfTheyArePortable() {
    String[] elsewhere = {"env", "WEFT_JAVA_OPTS=" + PortableTest.OTHER_PROCESSOR};
    String portable = SMALL + " --portable";

    mpirun(SMALL, SMALL, elsewhere).failed(2, "disagree on Math", "give every rank --portable");
    assertThat(mpirun(portable, portable, elsewhere).succeeded().out())
        .isEqualTo(new Weft(folder).call(words("run " + portable + " --plain")).out());
  }

  private Exit mpirun(String first, String second, String... beforeSecond) {
    try {
      Files.writeString(folder.resolve("hosts"), "localhost slots=2\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    List<String> command =
        new ArrayList<>(
            List.of(
                words(
                    "mpirun --allow-run-as-root --hostfile hosts --bind-to none --mca btl"
                        + " self,vader --mca oob_tcp_if_include lo -n 1")));
    command.addAll(Weft.command(words("run " + first)));
    command.addAll(List.of(":", "-n", "1"));
    command.addAll(List.of(beforeSecond));
    command.addAll(Weft.command(words("run " + second)));
    return new Weft(folder).execute(command);
  }

  @Test
  void aMistakeIsToldOnceAndMpirunAddsNothing() {
    Exit exit = new Weft(folder).call(words("run " + SMALL + " --set lsp=3 --ranks 2"));
    assertThat(exit.failed(2, "lsp").err())
        .startsWith("weft: ")
        .doesNotContain("mpirun")
        .containsOnlyOnce("weft: ");
    new Weft(folder).call(words("run phold --plain --ranks 2")).failed(2, "--plain is sequential");
  }

  @Test
  void aSaveGoesFromRanksToOneProcessAndBack() {
    Weft weft = new Weft(folder);
    String plain =
        weft.call(words("run " + BANK + " --plain --trace plain.csv --trace-time 1000:"))
            .succeeded()
            .out();

    weft.call(words("run " + BANK.replace("1500", "500") + " --ranks 2 --save run.weft"))
        .succeeded();
    weft.call(words("resume run.weft --until 1000 --memory 256m --save run.weft")).succeeded();
    Exit last =
        weft.call(words("resume run.weft --until 1500 --memory 256m --ranks 3 --trace ranks.csv"));

    assertThat(last.succeeded().out()).isEqualTo(plain);
    assertThat(folder.resolve("ranks.csv")).hasSameTextualContentAs(folder.resolve("plain.csv"));
  }

  @Test
  void killingARankEndsTheJobAndLeavesNoProcess() throws Exception {
    Exit exit = disturb(ENDLESS, (launcher, ranks) -> ranks.getLast().destroyForcibly());
    exit.failed(3, "weft: a rank was lost", "rank 1");
  }

  @Test
  void anInterruptSavesWhatAllRanksHave() throws Exception {
    disturb(ENDLESS + " --save run.weft", (launcher, ranks) -> launcher.destroy())
        .failed(143, "weft: saved", "interrupted at time");
    assertThat(folder.resolve("run.weft")).isNotEmptyFile();
  }

  /** Acts once rank 1's events have reached the trace, and asserts that all is over within 10 s. */
  private Exit disturb(String model, BiConsumer<ProcessHandle, List<ProcessHandle>> action)
      throws Exception {
    Path err = folder.resolve("err");
    Path trace = folder.resolve("trace.csv");
    List<String> command = Weft.command(words("run " + model + " --ranks 2"));
    Process launcher = new Weft(folder).process(command).redirectError(err.toFile()).start();
    List<ProcessHandle> started = new ArrayList<>();
    try {
      long deadline = System.nanoTime() + Weft.PATIENCE.toNanos();
      while (trace.toFile().length() == 0) {
        assertThat(launcher.waitFor(50, TimeUnit.MILLISECONDS)).as(Files.readString(err)).isFalse();
        assertThat(System.nanoTime() - deadline).isNegative();
      }
      started.addAll(launcher.descendants().sorted().toList());
      assertThat(started).as("mpirun and two ranks").hasSize(3);
      action.accept(
          launcher.toHandle(),
          started.stream().filter(each -> each.children().count() == 0).toList());

      long limit = System.nanoTime() + TimeUnit.SECONDS.toNanos(10);
      assertThat(launcher.waitFor(10, TimeUnit.SECONDS)).isTrue();
      // A process that has died has no command, though it is listed until the system reaps it.
      while (started.stream().anyMatch(each -> each.info().command().isPresent())) {
        assertThat(System.nanoTime() - limit).as("the time past the limit").isNegative();
        Thread.onSpinWait();
      }
      return new Exit(launcher.exitValue(), "", Files.readString(err));
    } finally {
      started.forEach(ProcessHandle::destroyForcibly);
      launcher.destroyForcibly();
    }
  }
}
