package org.weftsim.itests.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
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
  private Process process;

  @AfterEach
  void endProcess() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly();
  }

  @ParameterizedTest
  @ValueSource(strings = {"--plain", "--workers=2"})
  void ctrlCExitsWith130AndLeavesNothingBehind(String engine) throws Exception {
    startEndlessRun(engine);

    new Weft(folder).execute(List.of("bash", "-c", "kill -INT " + process.pid())).succeeded();

    assertThat(process.waitFor()).isEqualTo(130);
    assertThat(process.getErrorStream()).asString(UTF_8).matches("weft: interrupted at time .*\n");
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
    start(List.of("script", "-qec", "exec \"$WEFT\" run phold --until 1e9", "/dev/null"));

    readUntil("time [0-9.]+ of 1000000000 \\(0%\\), [1-9][0-9,]* events");
    process.getOutputStream().write(3);
    process.getOutputStream().flush();

    readUntil("\033\\[Kweft: interrupted");
    assertThat(process.waitFor()).isEqualTo(130);
  }

  private void startEndlessRun(String engine) throws IOException {
    String model = Sources.ticker(folder, "if (now() == 1) IO.println(\"running\");", "");
    start(Weft.command("run", model, engine, "--json=o.json"));
    readUntil("running");
  }

  private void start(List<String> command) throws IOException {
    Map<String, String> environment =
        Map.of(
            "TMPDIR",
            scratch.toString(),
            "TERM",
            "xterm",
            "SHELL",
            "/bin/sh",
            "WEFT",
            Weft.PROGRAM.toString());
    // A build in the background inherits an ignored SIGINT, which the JVM would leave ignored.
    List<String> words = new ArrayList<>(List.of("env", "--default-signal=INT"));
    words.addAll(command);
    process = new Weft(folder, environment).process(words).start();
  }

  private void readUntil(String regex) throws IOException {
    Pattern wanted = Pattern.compile(regex);
    StringBuilder seen = new StringBuilder();
    InputStream out = process.getInputStream();
    while (!wanted.matcher(seen).find()) {
      int next = out.read();
      assertThat(next).as("stdout ended after: %s", seen).isNotNegative();
      seen.append((char) next);
    }
  }

  private static String target(Path descriptor) {
    try {
      return Files.readSymbolicLink(descriptor).toString();
    } catch (IOException e) {
      return "closed since it was listed";
    }
  }
}
