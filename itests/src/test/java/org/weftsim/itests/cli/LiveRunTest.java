package org.weftsim.itests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 2, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LiveRunTest {
  @TempDir Path folder;
  @TempDir Path scratch;
  private Conversation process;

  @AfterEach
  void endProcess() {
    process.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"--plain", "--workers=2"})
  void ctrlCExitsWith130AndLeavesNothingBehind(String engine) throws Exception {
    startEndlessRun(engine);

    new Weft(folder).execute(List.of("bash", "-c", "kill -INT " + process.pid())).succeeded();

    assertThat(process.exitCode()).isEqualTo(130);
    process.expect("^\nweft: interrupted at time ");
    assertThat(scratch).isEmptyDirectory();
    assertThat(folder.resolve("o.json")).doesNotExist();
  }

  @Test
  void aRunHasNoNetworkSocket() throws Exception {
    startEndlessRun("--workers=2");
    Path self = Path.of("/proc", Long.toString(process.pid()));

    List<String> open = new ArrayList<>();
    try (Stream<Path> descriptors = Files.list(self.resolve("fd"))) {
      descriptors.forEach(descriptor -> open.add(target(descriptor)));
    }

    assertThat(open).anyMatch(target -> target.endsWith(".jar"));
    // The JDK keeps one unconnected Unix socket, with which it closes files that are in use.
    String local = Files.readString(self.resolve("net/unix"));
    assertThat(open)
        .filteredOn(target -> target.startsWith("socket:"))
        .allMatch(socket -> local.contains(" " + socket.replaceAll("\\D", "")));
  }

  @Test
  void aTerminalShowsProgressUntilCtrlCIsTyped() throws Exception {
    process = new Conversation(folder, scratch, Conversation.onTerminal("run phold --until 1e9"));

    process.expect("time [0-9.]+ of 1000000000 \\(0%\\), [1-9][0-9,]* events");
    process.type("\3");

    process.expect("\033\\[Kweft: interrupted");
    assertThat(process.exitCode()).isEqualTo(130);
  }

  private void startEndlessRun(String engine) throws IOException {
    String model = Sources.ticker(folder, "if (now() == 1) IO.println(\"running\");", "");
    process =
        new Conversation(folder, scratch, Weft.command("run", model, engine, "--json=o.json"));
    process.expect("running");
  }

  private static String target(Path descriptor) {
    try {
      return Files.readSymbolicLink(descriptor).toString();
    } catch (IOException e) {
      return "closed since it was listed";
    }
  }
}
