package org.weftsim.itests.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.CompletableFuture.delayedExecutor;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** A process that a test talks to while it runs. Its stderr is mixed into its stdout. */
final class Conversation implements AutoCloseable {
  private final Process process;

  Conversation(Path folder, Path scratch, List<String> command) throws IOException {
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
    process = new Weft(folder, environment).process(words).redirectErrorStream(true).start();
  }

  /** Returns the command that runs Weft on a terminal of its own. */
  static List<String> onTerminal(String words) {
    return List.of("script", "-qec", "stty cols 120 rows 40; exec \"$WEFT\" " + words, "/dev/null");
  }

  long pid() {
    return process.pid();
  }

  void type(String keys) throws IOException {
    process.getOutputStream().write(keys.getBytes(UTF_8));
    process.getOutputStream().flush();
  }

  /** Reads up to the end of the next match, for a minute at most, and returns all that it read. */
  String expect(String regex) {
    Pattern wanted = Pattern.compile(regex);
    StringBuilder seen = new StringBuilder();
    CompletableFuture<Void> alarm =
        CompletableFuture.runAsync(this::close, delayedExecutor(1, TimeUnit.MINUTES));
    try {
      while (!wanted.matcher(seen).find()) {
        int next = read();
        assertThat(next).as("a match for %s in: %s", regex, seen).isNotNegative();
        seen.append((char) next);
      }
      return seen.toString();
    } finally {
      alarm.cancel(false);
    }
  }

  int exitCode() throws InterruptedException {
    return process.waitFor();
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly();
  }

  private int read() {
    try {
      return process.getInputStream().read();
    } catch (IOException closed) {
      return -1;
    }
  }
}
