package org.weftsim.itests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 2, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ShellTest {
  private static final String RESULT = "checksum: 157e7d4cd25985d4\n";

  @TempDir Path folder;
  @TempDir Path scratch;
  private Conversation shell;

  @AfterEach
  void endShell() {
    if (shell != null) {
      shell.close();
    }
  }

  @Test
  void aScriptSteersARunAndSwapsItsPluginsWithTheDigestUnchanged() throws IOException {
    Weft.Exit exit =
        script(
            """
            # Comments and empty lines are nothing.

            runto 100
            inspect 3
            choose saving sparse
            tune sparse.interval=5
            resume
            stop gvt-async
            update saving-sparse
            felix:stop checkpoint-incremental
            pause
            status
            run
            run phold --until 5000 --plain --json plain.json
            """,
            "phold --until 5000 --workers 2 --json steered.json");

    assertThat(exit.succeeded().err()).contains("paused at time 0.0", "paused at time 100.0");
    assertThat(exit.out())
        .contains("LP 3", "count = ")
        .containsPattern("gvt +barrier\ncheckpoint +full\nsaving +sparse");
    JsonNode steered = Weft.json(folder.resolve("steered.json"));
    JsonNode plain = Weft.json(folder.resolve("plain.json"));
    assertThat(steered.get("digest")).isEqualTo(plain.get("digest"));
    assertThat(steered.get("results")).isEqualTo(plain.get("results"));
  }

  @Test
  void theShellMeansTimeWarpUntilAnotherModeIsChosen() throws IOException {
    Weft.Exit exit =
        script(
            """
            runto 10
            status
            choose mode plain
            runto 20
            status
            stats
            inspect 3
            choose mode window
            run
            choose mode sequential
            run phold --until 30 --json next.json
            """,
            "phold --until 30 --json steered.json");

    assertThat(exit.succeeded().out())
        .containsPattern("(?s)mode +timewarp.*mode +plain.*modes.plain +[1-9].*LP 3");
    JsonNode steered = Weft.json(folder.resolve("steered.json"));
    JsonNode next = Weft.json(folder.resolve("next.json"));
    assertThat(steered.get("digest")).isEqualTo(next.get("digest"));
    assertThat(steered.at("/stats/modes")).allMatch(events -> events.asLong() > 0);
    assertThat(next.at("/stats/modes/sequential")).isEqualTo(next.get("events"));
  }

  @Test
  void theStatisticsAndTheClosingLinesNameTheLpsThatMeetMost() throws IOException {
    Weft.Exit exit =
        script(
            "runto 5\nchoose ecs ecs\nstats\nrun",
            "pcs --until 6 --workers 2 --set cells=4 --set peek=1");

    assertThat(exit.succeeded().out())
        .containsPattern("rendezvous +[1-9]")
        .contains("undoneSprints", "globalVersions")
        .containsPattern("LPs \\d and \\d +met [1-9]");
    assertThat(exit.err()).containsPattern("rendezvous; the LPs that met most are \\d and \\d");
  }

  @Test
  void theGroupsAreListedWithTheirWorkers() throws IOException {
    Weft.Exit exit =
        script(
            "runto 3000\ngroups\nchoose sync cs\ngroups\nabort",
            Path.of("src/test/resources/examples/Bank.java").toAbsolutePath()
                + " --until 4000 --workers 2 --check 1 --set accounts=8 --set circle=2"
                + " --set strangers=0 --tune glp.life=200");

    assertThat(exit.succeeded().out())
        .containsPattern("worker \\d, until .*: \\[6, 7]\n4 groups\n0 groups");
  }

  @Test
  void theShellsOptionsHoldForEveryRunAndTheLastIsAwaited() throws IOException {
    Weft.Exit exit =
        script("\uFEFFeach [1 2] {\r\n run phold\r\n}\r\nload phold\r\nresume", "--until 500");

    assertThat(exit.succeeded().out()).isEqualTo(RESULT.repeat(3));
  }

  @Test
  void aScriptGoesOnAfterAFailureAndExitsWithTheFirstCode() throws IOException {
    String model = Sources.ticker(folder, "send(this, -1, tick);", "");

    Weft.Exit exit =
        script(
            "run " + model + "\nplugns\nstop gvt-asnyc\nload phold\nrun pcs\necho still here", "");

    exit.failed(
        1,
        "Ticker.java:7",
        "did you mean 'plugins'?",
        "did you mean 'gvt-async'?",
        "phold has not ended",
        "dropped");
    assertThat(exit.out()).isEqualTo("still here\n");
  }

  @Test
  void aFailureInsideAPipeOrOfATextToolCounts() throws IOException {
    script("status | wc", "").failed(2, "no run yet");
    script("cat missing.txt", "").failed(2, "missing.txt");
  }

  @Test
  void aRunThatLacksAPluginSaysSoAndNeverHangsTheScript() throws IOException {
    String starve = "load phold\nrunto 5\nstop gvt-async\nrun\n";

    Weft.Exit exit =
        script(
            "stop gvt-mpi\nstop 'org.weftsim.gvt.barrier'\n"
                + starve
                + "start gvt-async\nwait\n"
                + starve,
            "--until 500");

    assertThat(exit.failed(3, "waiting for a gvt plugin", "lacked a plugin").out())
        .isEqualTo(RESULT);
  }

  @Test
  void aBundleWhoseClassesTheShellNeedsIsNotReplaced() throws IOException {
    Weft.Exit exit =
        script(
            """
            update memory
            felix:update memory
            felix:refresh memory
            uninstall memory
            felix:uninstall memory
            felix:stop shell
            run phold
            """,
            "--until 500");
    assertThat(exit.failed(2, "the shell needs org.weftsim.shell").out()).isEqualTo(RESULT);
    assertThat(exit.err().lines())
        .filteredOn(line -> line.contains("the shell needs the classes of org.weftsim.memory"))
        .hasSize(5);
  }

  @Test
  void thoseThatImportFromAnUpdatedBundleFollowItBetweenRuns() throws IOException {
    Weft.Exit exit =
        script(
            """
            load phold
            update globals
            run
            update globals
            update kernel
            felix:refresh globals
            run phold
            """,
            "--until 500");
    assertThat(exit.failed(2, "the run needs the classes of org.weftsim.globals").out())
        .isEqualTo(RESULT.repeat(2));
    assertThat(exit.err()).containsOnlyOnce("needs the classes");
  }

  @Test
  void aWatchedFolderDeploysConfiguresAndRemovesAPlugin() throws Exception {
    Path watched = Files.createDirectory(folder.resolve("my plugins"));
    Files.writeString(watched.resolve("broken.jar"), "no archive");
    shell =
        new Conversation(
            folder,
            scratch,
            Weft.command("shell", "phold", "--until=500", "--workers=2", "--deploy=my plugins"));
    shell.expect("broken.jar is no OSGi bundle");

    Files.copy(Path.of(Weft.UNDO_JAR), watched.resolve("undo.jar"));
    shell.expect("deployed undo-log");
    Files.writeString(watched.resolve("org.weftsim.kernel.cfg"), "checkpoint = undo\n");
    do {
      shell.type("status | grep checkpoint\n");
    } while (!shell.expect("checkpoint +\\w+\n").endsWith("undo\n"));
    shell.type("runto 250\n");
    shell.expect("paused at time 250.0");
    Files.delete(watched.resolve("undo.jar"));
    shell.expect("uninstalled undo-log");
    shell.type("run\nexit\n");

    shell.expect(RESULT);
    assertThat(shell.exitCode()).isZero();
    assertThat(scratch).isEmptyDirectory();
  }

  @Test
  void onATerminalLinesAreEditedAndCtrlCPauses() throws Exception {
    shell = new Conversation(folder, scratch, Conversation.onTerminal("shell phold --until 1e9"));
    shell.expect("weft> ");

    shell.type("run\r");
    shell.expect("time [1-9][0-9.]* of ");
    shell.type("\3");
    shell.expect("(?s)phold is paused at time [1-9].*weft> ");
    shell.type("resu\t\r");
    shell.expect("(?s)\n.*weft> ");
    shell.type("tatus\1s\r");
    shell.expect("(?s)state +running.*weft> ");
    shell.type("\3");
    shell.expect("(?s)phold is paused at time.*weft> ");
    shell.type("\4");

    shell.expect("dropped");
    assertThat(shell.exitCode()).isZero();
  }

  @Test
  void ctrlCEndsAScriptThatWaitsForInput() throws Exception {
    shell = new Conversation(folder, scratch, Weft.command("shell", "phold"));
    shell.expect("paused");

    new Weft(folder).execute(List.of("bash", "-c", "kill -INT " + shell.pid())).succeeded();

    assertThat(shell.exitCode()).isEqualTo(130);
    assertThat(scratch).isEmptyDirectory();
  }

  @Test
  void aRunOnRanksIsSteeredAsOneInAProcessIs() throws IOException {
    String commands =
        "runto 7\n"
            + "status | head -n 7\n"
            + "inspect 1\n"
            + "inspect 11\n"
            + "choose checkpoint full\n"
            + "runto 9\n"
            + "inspect 11\n"
            + ""
            + "run\n";
    String words =
        "'"
            + Weft.EXAMPLES.resolve("../save/Granary.java")
            + "' --set lps=12 --until 12 --workers 1 --check 3";

    String alone = script(commands, words).succeeded().out();
    Weft.Exit ranks = script(commands, words + " --ranks 3").succeeded();

    assertThat(ranks.out().replaceAll("\\d+ bytes", ""))
        .contains("LP 11: ")
        .isEqualTo(alone.replaceAll("\\d+ bytes", ""));
    assertThat(ranks.err()).contains("ranks 3");
    script("run phold --ranks 2\n", "").failed(2, "weft shell --ranks 2");
  }

  private Weft.Exit script(String commands, String words) throws IOException {
    Files.writeString(folder.resolve("script"), commands);
    return new Weft(folder)
        .execute(
            List.of("bash", "-c", "\"$0\" shell " + words + " <script", Weft.PROGRAM.toString()));
  }
}
