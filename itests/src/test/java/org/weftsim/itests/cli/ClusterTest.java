package org.weftsim.itests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.itests.cli.Weft.Exit;
import org.weftsim.itests.harness.Example;
import org.weftsim.save.SaveFile;

/**
 * What a cluster brings: another MPI, several hosts, a batch system, and a run too large for one.
 */
@Tag("alone")
class ClusterTest {
  private static final Path RESOURCES = Weft.EXAMPLES.getParent();
  private static final String SMALL = "run phold --until 20 --memory 256m";
  private static final String SMALL_RESULT = "checksum: 480842ad4e8dae78\n";

  @TempDir Path folder;

  private Exit shell(Map<String, String> environment, String script) {
    return new Weft(folder, environment)
        .execute(
            List.of("bash", "-c", script, Weft.PROGRAM.toString()), Weft.PATIENCE.multipliedBy(4));
  }

  /** One job makes all the runs, which spares each a start and shows that the ranks can. */
  @ParameterizedTest
  @ValueSource(strings = {"mpirun.openmpi", "mpirun.mpich"})
  void everyExampleIsRightOnRealRanks(String launcher) throws IOException {
    List<String> script = new ArrayList<>();
    for (String name : Example.names()) {
      script.add("run " + Example.named(name).words(Weft.EXAMPLES) + " --json " + name + ".json");
      script.add("echo NEXT");
    }
    script.add("run '" + RESOURCES.resolve("process/Brewery.java") + "' --until 5000");
    Files.write(folder.resolve("script"), script);

    Exit exit =
        shell(
            Map.of("WEFT_MPIRUN", launcher, "WEFT_JAVA_OPTS", ""),
            "\"$0\" shell --ranks 2 --mode auto --memory 256m <script");

    String[] outs = exit.succeeded().out().split("NEXT\n", -1);
    for (String name : Example.names()) {
      JsonNode outcome = Weft.json(folder.resolve(name + ".json"));
      Example.named(name).assertRight(outcome, outs[Example.names().indexOf(name)]);
      assertThat(outcome.at("/stats/ranks").asInt()).isEqualTo(2);
    }
    assertThat(outs[outs.length - 1])
        .isEqualTo(
            """
            kegs: 30521
            jams: 3255
            chores: 1106
            carried: 30506
            turnedAway: 3113
            age: 100155.19074346604
            """);
  }

  @Test
  void ranksInSeparateNetworkNamespacesLeasePagesOverTheirLink() throws IOException {
    String model = "run datagrid --set nodes=32 --until 60";
    JsonNode plain = new Weft(folder).outcome((model + " --plain").split(" "));

    shell(
            Map.of("HOSTS", RESOURCES.resolve("two-hosts.sh").toString()),
            "unshare --map-root-user --net --uts bash \"$HOSTS\" \"$0\" "
                + model
                + " --sync glp --memory 256m --json ranks.json")
        .succeeded();

    JsonNode outcome = Weft.json(folder.resolve("ranks.json"));
    assertThat(outcome.get("digest")).isEqualTo(plain.get("digest"));
    assertThat(outcome.get("results")).isEqualTo(plain.get("results"));
    assertThat(outcome.at("/stats/leases").asLong()).isPositive();
    assertThat(Long.parseLong(Files.readString(folder.resolve("traffic")).strip()))
        .isGreaterThan(outcome.requiredAt("/stats/frameBytes").asLong());
  }

  @Test
  void fourRanksWithNoRoomForHalfTheStateAreKilledAndResumeOnThree() throws Exception {
    String model =
        "run " + RESOURCES.resolve("save/Granary.java") + " --set lps=240 --set words=60000";
    Path save = folder.resolve("run.weft");
    Path err = folder.resolve("err");
    Weft weft = new Weft(folder);
    String endless = model + " --until 1e12 --memory 52m --ranks 4 --save run.weft --save-every 1s";
    Process launcher =
        weft.process(Weft.command(endless.split(" "))).redirectError(err.toFile()).start();
    try {
      long deadline = System.nanoTime() + Weft.PATIENCE.toNanos();
      while (!Files.exists(save)) {
        assertThat(launcher.waitFor(50, TimeUnit.MILLISECONDS)).as(Files.readString(err)).isFalse();
        assertThat(System.nanoTime() - deadline).isNegative();
      }
      launcher
          .descendants()
          .filter(each -> each.children().findAny().isEmpty())
          .toList()
          .forEach(ProcessHandle::destroyForcibly);
      assertThat(launcher.waitFor()).isEqualTo(3);
    } finally {
      launcher.descendants().forEach(ProcessHandle::destroyForcibly);
      launcher.destroyForcibly();
    }
    String until;
    try (SaveFile file = SaveFile.open(save)) {
      assertThat(file.bytes()).isGreaterThan(2 * (52L << 20));
      until = " --until " + (file.savePoint().time() + 10);
    }

    JsonNode resumed = weft.outcome(("resume run.weft --memory 52m --ranks 3" + until).split(" "));

    JsonNode unbroken = weft.outcome((model + " --plain" + until).split(" "));
    assertThat(resumed.get("digest")).isEqualTo(unbroken.get("digest"));
    assertThat(resumed.get("results")).isEqualTo(unbroken.get("results"));
  }

  @Test
  void plainSrunIsRefusedUnlessSeparateRunsAreAskedFor() {
    Map<String, String> srun = Map.of("SLURM_STEP_NUM_TASKS", "4");

    shell(srun, "\"$0\" " + SMALL + " --json o.json").failed(2, "srun has started 4", "--ranks 1");
    shell(srun, "\"$0\" experiment phold").failed(2, "srun has started 4");

    assertThat(folder).isDirectoryNotContaining("glob:**/{o.json,phold-experiment}");
    assertThat(shell(srun, "\"$0\" " + SMALL + " --ranks 1").succeeded().out())
        .isEqualTo(SMALL_RESULT);
  }

  @ParameterizedTest
  @CsvSource({"mpirun.openmpi, libmpich.so.12", "mpirun.mpich, libmpi.so.40"})
  void aLauncherOfAnotherMpiThanTheLibraryIsNamed(String launcher, String library) {
    shell(
            Map.of("WEFT_MPIRUN", launcher, "WEFT_MPI_LIBRARY", library),
            "\"$0\" " + SMALL + " --ranks 2")
        .failed(2, "has started 2 processes", library, "finds 1", "different MPIs");
  }

  /** Each rank is bound to a core, and its JVM is told that this is four. */
  @Test
  void ranksThatAreBoundToTheirOwnCoresDoNotDivideThem() {
    shell(
            Map.of("WEFT_JAVA_OPTS", "-XX:ActiveProcessorCount=4 -XX:TieredStopAtLevel=1"),
            "mpirun.openmpi --allow-run-as-root --use-hwthread-cpus --bind-to hwthread --mca btl"
                + " self,vader --mca oob_tcp_if_include lo -n 2 \"$0\" run phold --until 1 --memory"
                + " 256m --json o.json")
        .succeeded();

    assertThat(Weft.json(folder.resolve("o.json")).at("/stats/workers").asInt()).isEqualTo(4);
  }

  @Test
  void anExperimentOnRanksHasTheRunsOfOneProcess() {
    String words =
        "\"$0\" experiment pcs --until 3 --replications 2 --sweep cells=16,25 --memory 128m --out ";

    shell(Map.of(), words + "alone").succeeded();
    shell(Map.of(), words + "ranks --ranks 2").succeeded();
    shell(Map.of(), words + "timed --ranks 2 --sweep sparse.interval=1,1000").succeeded();

    assertThat(folder.resolve("ranks/runs.csv"))
        .hasSameTextualContentAs(folder.resolve("alone/runs.csv"));
    assertThat(folder.resolve("timed/summary.csv")).content().containsPattern("ranks,2,2(\\.0)?,");
  }

  @Test
  void theShellOnRanksHasTheTerminalAndOutlivesAMistake() throws Exception {
    Path scratch = Files.createDirectory(folder.resolve("scratch"));
    try (Conversation shell =
        new Conversation(
            folder, scratch, Conversation.onTerminal("shell --ranks 2 --memory 256m"))) {
      shell.expect("weft> ");
      shell.type("run phold --set lsp=3\r");
      shell.expect("(?s)unknown parameter.*weft> ");
      shell.type("stop gvt-async\r");
      shell.expect("(?s)would reach only rank 0.*weft> ");
      shell.type("run phold --until 1e9\r");
      shell.expect("time [1-9][0-9.]* of ");
      shell.type("\3");
      shell.expect("(?s)phold is paused at time [1-9].*weft> ");
      shell.type("abort\r");
      shell.expect("(?s)dropped.*weft> ");
      shell.type(SMALL + "\r");
      shell.expect("(?s)" + SMALL_RESULT.strip() + ".*ranks 2.*weft> ");
      shell.type("\4");

      assertThat(shell.exitCode()).isZero();
    }
    assertThat(scratch).isEmptyDirectory();
  }
}
