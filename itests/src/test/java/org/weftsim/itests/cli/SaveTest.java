package org.weftsim.itests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.weftsim.save.SaveFile;

/** {@code --save} and {@code weft resume}. {@code -Dweft.kills=N} kills a run more often. */
@Timeout(value = 10, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SaveTest {
  private static final String VILLAGERS =
      Weft.EXAMPLES.resolve("../kernel/Villagers.java").toString();
  private static final List<String> CHOICES =
      List.of(
          "--workers=2",
          "--ranks=2 --workers=1 --checkpoint=full",
          "--plain",
          "--workers=3 --checkpoint=incremental --gvt=barrier --sync=cs",
          "--workers=1",
          "--check=5 --scheduler=sticky --saving=forced");

  @TempDir Path folder;
  @TempDir Path scratch;
  private Weft weft;
  private Path save;

  @BeforeEach
  void enterFolder() {
    weft = new Weft(folder);
    save = folder.resolve("my run.weft");
  }

  @Test
  void aRunThatIsKilledAgainAndAgainEndsAsAnUnbrokenOneDoes() throws Exception {
    Random random = new Random(1);
    int kills = Integer.getInteger("weft.kills", 3);
    for (int kill = 0; kill < kills; kill++) {
      List<String> command =
          kill == 0
              ? Weft.command("run", VILLAGERS, "--until=inf", "--save=" + save)
              : Weft.command("resume", save.toString());
      command.add("--save-every=5ms");
      command.addAll(List.of(CHOICES.get(kill % CHOICES.size()).split(" ")));
      Process process =
          new Weft(folder, Map.of("TMPDIR", scratch.toString()))
              .process(command)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      try {
        for (int saves = 2 + random.nextInt(20); saves > 0; saves--) {
          byte[] before = content(save);
          await(process, () -> !Arrays.equals(content(save), before));
        }
        // Every other kill aims at a save that is half written.
        if (kill % 2 == 0) {
          await(process, () -> !parts().isEmpty());
        } else {
          LockSupport.parkNanos(random.nextInt(10_000_000));
        }
      } finally {
        kill(process);
      }
      assertThat(process.waitFor()).isEqualTo(128 + 9);
    }

    String until = "--until=" + (savedTime() + 50);
    JsonNode resumed =
        weft.outcome(
            "resume", save.toString(), until, "--workers=4", "--gvt=barrier", "--save=" + save);
    assertSameOutcome(resumed, weft.outcome("run", VILLAGERS, until, "--plain"));
    assertThat(parts()).isEmpty();
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(save)))
        .isEqualTo("rw-------");
  }

  @Test
  void ctrlCSavesAndTheOutputGoesOnWhereItStopped() throws Exception {
    String model = Sources.ticker(folder, "if (now() % 1e5 == 1) IO.println(\"at \" + now());", "");
    List<String> command = Weft.command("run", model, "--save=" + save);
    String before;
    try (Conversation process = new Conversation(folder, scratch, command)) {
      before = process.expect("at 1.0\n");
      weft.execute(List.of("bash", "-c", "kill -INT " + process.pid())).succeeded();
      before += process.expect("weft: saved ");
      process.expect("'weft resume .*' goes on from there\nweft: interrupted");
      assertThat(process.exitCode()).isEqualTo(130);
    }
    String until = "--until=" + (savedTime() + 3e5);
    String unbroken = weft.call("run", model, until).succeeded().out();
    Files.delete(folder.resolve(model));

    String after = weft.call("resume", save.toString(), until, "--plain").succeeded().out();

    assertThat(before.replace("weft: saved ", "") + after).isEqualTo(unbroken);
  }

  /** A limit on the size of files fails a write just as a full disk does, and needs no root. */
  @Test
  void aFullDiskLeavesThePreviousSaveWholeAndTheResultsPrinted() throws Exception {
    weft.call("run", "memory", "--set=kb=500", "--until=5", "--save=" + save).succeeded();
    byte[] previous = content(save);
    List<String> command =
        new ArrayList<>(List.of("bash", "-c", "ulimit -f 1000; exec \"$@\"", "-"));
    command.addAll(
        Weft.command(
            "resume", save.toString(), "--until=300", "--save-every=1ms", "--json=o.json"));

    Weft.Exit full = weft.execute(command);

    full.failed(3, "cannot write --save " + save, "File too large", "the previous save is whole");
    assertThat(full.err().split("cannot write")).as("one warning, and the failure").hasSize(3);
    assertThat(full.out()).contains("checksum: ");
    assertThat(content(save)).isEqualTo(previous);
    assertThat(parts()).isEmpty();
    assertSameOutcome(
        weft.outcome("resume", save.toString(), "--until=300"),
        Weft.json(folder.resolve("o.json")));
  }

  @Test
  void mistakesExitWith2AndChangeNoFile() throws IOException {
    String model = Sources.ticker(folder, "", "");
    weft.call("resume", model).failed(2, "cannot resume Ticker.java: it is not a saved run");
    weft.call("resume", "x", "--lib=a.jar").failed(2, "leave out --lib");
    weft.call("run", model, "--save", model).failed(2, "the run reads it");
    weft.call("run", model, "--save=a", "--trace=./a").failed(2, "--save writes it too");
    weft.call("run", model, "--save-every=30s").failed(2, "add --save FILE");
    assertThat(folder.resolve(model)).content().contains("class Ticker");
    assertThat(folder.resolve("a")).doesNotExist();
  }

  static void assertSameOutcome(JsonNode actual, JsonNode expected) {
    for (String key : List.of("model", "events", "digest", "end", "results")) {
      assertThat(actual.required(key)).as(key).isEqualTo(expected.required(key));
    }
  }

  private double savedTime() throws IOException {
    try (SaveFile file = SaveFile.open(save)) {
      assertThat(file.savePoint().events()).isPositive();
      return file.savePoint().time();
    }
  }

  private static void kill(Process process) {
    List<ProcessHandle> ranks = process.descendants().toList();
    process.destroyForcibly();
    ranks.forEach(ProcessHandle::destroyForcibly);
  }

  private static void await(Process process, BooleanSupplier condition) {
    while (!condition.getAsBoolean()) {
      assertThat(process.isAlive()).as("the run goes on").isTrue();
      LockSupport.parkNanos(100_000);
    }
  }

  private List<Path> parts() {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().endsWith(".part")).toList();
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  private static byte[] content(Path file) {
    try {
      return Files.exists(file) ? Files.readAllBytes(file) : new byte[0];
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }
}
