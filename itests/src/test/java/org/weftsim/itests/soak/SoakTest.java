package org.weftsim.itests.soak;

import static java.io.OutputStream.nullOutputStream;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.foreign.Arena;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.plain.PlainEngine;
import org.weftsim.run.Program;
import org.weftsim.run.ProgramSource;
import org.weftsim.run.Run;
import org.weftsim.run.Settings;
import org.weftsim.run.StateLocation;
import picocli.CommandLine;

/** A slice of the soak, and the proof that it notices what it looks for. */
class SoakTest {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private final StringWriter log = new StringWriter();

  @TempDir Path folder;

  @Test
  void hostileOrdersTakeEveryHardPathAndGiveThePlainResult() throws InterruptedException {
    Coverage coverage = slice(false, 6, 0, 1, 2, 3, 4, 5, 6, 7, Recipe.LITTER, Recipe.COMMONS);
    assertThat(
            List.of(
                "anti-messages",
                "replayed events",
                "rendezvous",
                "groups",
                "moves",
                "versions",
                "leases",
                "windows",
                "undone windows",
                "stamped windows",
                "conflicts",
                "stolen events",
                "deferred updates",
                "parallel starts",
                "events in plain",
                "hand-overs",
                "swaps",
                "collections",
                "local collections",
                "resumes"))
        .allMatch(path -> coverage.count(path) > 0);
  }

  /** The litter on three ranks, whose stocks are mostly holes and are all leased at the end. */
  @Test
  void aReportOnRanksFindsRoomForItsLeases() throws InterruptedException {
    Soak soak = soak(false, PATIENCE);
    soak.run(1393);
    assertThat(soak.failures()).as("%s", log).isZero();
    assertThat(log.toString()).contains("memory/Litter");
    assertThat(soak.coverage().count("leases")).isPositive();
  }

  @Test
  void threadsGiveThePlainResult() throws InterruptedException {
    assertThat(slice(true, 3, 0, 1, 2).count("rendezvous")).isPositive();
  }

  @Test
  void aLoudSeedPrintsMoreThanItsProcessHolds() throws InterruptedException {
    Soak soak = soak(true, PATIENCE);
    soak.run(soak.seedsPerLoud() - 1);
    assertThat(soak.failures()).as("%s", log).isZero();
    assertThat(soak.coverage().count("loud runs")).isOne();
  }

  @Test
  void residentMemoryBeyondTheAllowanceIsAFailure() {
    LoudScenario scenario = new LoudScenario("", "", 32);
    assertThat(scenario.excess(332)).isEmpty();
    assertThat(scenario.excess(333).orElseThrow()).contains("333 MB were resident");
  }

  @Test
  void runsThatShareAWovenModelMayStartAtOnce() {
    CompiledModel model = CompiledModel.ofResource("kernel/Meddlers.java");
    for (int round = 0; round < 10; round++) {
      ProgramSource woven = model.programs();
      Settings settings = model.trial().until(5).settings(nullOutputStream(), nullOutputStream());
      List<Program> programs =
          Stream.generate(() -> woven.load(StateLocation.HEAP)).limit(4).toList();
      List<Run> runs =
          programs.stream().map(each -> new PlainEngine().start(each, settings)).toList();
      assertThat(runs.stream().map(run -> run.await().digest()).distinct()).hasSize(1);
    }
  }

  @Test
  void aMismatchNamesItsFirstLineAndTheCommandThatRepeatsIt() throws InterruptedException {
    Soak soak = soak(false, PATIENCE);
    soak.judge(77, "a model", () -> Soak.difference("same\nright\n", "same\nwrong\n"));
    assertThat(soak.failures()).isOne();
    assertThat(log.toString())
        .contains("at line 2", "--plain:  right", "this run: wrong")
        .contains("repeat with: scripts/soak --from 77 --seeds 1");
  }

  @Test
  void aHangShowsTheThreads() throws InterruptedException {
    Soak soak = soak(true, Duration.ofMillis(500));
    CountDownLatch never = new CountDownLatch(1);
    soak.judge(
        5,
        "a model",
        () -> {
          never.await();
          return Optional.empty();
        });
    never.countDown();
    assertThat(soak.hasHung()).isTrue();
    assertThat(log.toString())
        .contains("CountDownLatch.await", "scripts/soak --threads --from 5 --seeds 1");
  }

  @Test
  void aMappingThatStaysIsGrowth() throws IOException {
    Footprint before = Footprint.measure();
    assertThat(before.hasOutgrown(before)).isFalse();
    try (Arena arena = Arena.ofConfined();
        FileChannel file = FileChannel.open(folder.resolve("sparse"), CREATE, READ, WRITE)) {
      file.map(FileChannel.MapMode.READ_WRITE, 0, 8L << 30, arena);
      Footprint after = Footprint.measure();
      assertThat(after.addresses() - before.addresses()).isGreaterThan(6 << 10);
      assertThat(after.hasOutgrown(before)).isTrue();
    }
  }

  @Test
  void theCommandRunsTheSeedsThatItIsGivenAndRefusesNone() {
    CommandLine command = new CommandLine(new SoakCommand());
    command.setOut(new PrintWriter(log)).setErr(new PrintWriter(log));
    assertThat(command.execute("--from", "83", "--seeds", "2")).isZero();
    assertThat(command.execute("--seeds", "0")).isEqualTo(2);
    assertThat(log.toString())
        .contains(
            "from seed 83: kernel/Chaos", "2 seeds in", "too short to show growth", "more than 0");
  }

  /** Runs the first seeds of the first specimens. */
  private Coverage slice(boolean threads, int seeds, long... specimens)
      throws InterruptedException {
    Soak soak = soak(threads, PATIENCE);
    for (long specimen : specimens) {
      for (int seed = 0; seed < seeds; seed++) {
        soak.run(specimen * soak.seedsPerSpecimen() + seed);
        assertThat(soak.failures()).as("%s", log).isZero();
      }
    }
    return soak.coverage();
  }

  private Soak soak(boolean threads, Duration patience) {
    return new Soak(threads, patience, folder, new PrintWriter(log));
  }
}
