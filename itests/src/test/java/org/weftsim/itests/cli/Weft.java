package org.weftsim.itests.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** The real command, run as a user would from some folder. The distribution must be packaged. */
public final class Weft {
  static final Path CHECKOUT = Path.of("..").toAbsolutePath().normalize();
  static final Path EXAMPLES = CHECKOUT.resolve("itests/src/test/resources/examples");
  static final String UNDO_JAR =
      CHECKOUT.resolve("examples/undo-log/target/undo-log.jar").toString();
  static final Duration PATIENCE = Duration.ofMinutes(2);
  static final Path PROGRAM = install();

  /** How a process ended. */
  public record Exit(int code, String out, String err) {
    /** Asserts success. */
    public Exit succeeded() {
      assertThat(code).as(err).isZero();
      return this;
    }

    /** Asserts an exit code, and a message with these parts and none of Weft's own frames. */
    public Exit failed(int expected, String... parts) {
      assertThat(code).as(err).isEqualTo(expected);
      assertThat(err)
          .contains(parts)
          .doesNotContainPattern(
              "at (org\\.weftsim\\.(?!models)|org\\.apache|picocli|java\\.base)");
      return this;
    }
  }

  private final Path folder;
  private final Map<String, String> environment;

  /** Takes the working directory. */
  public Weft(Path folder) {
    this(folder, Map.of());
  }

  Weft(Path folder, Map<String, String> environment) {
    this.folder = folder;
    this.environment = environment;
  }

  /** Returns the command with the whole JIT, which Maven turns off for most tests. */
  public static Weft optimizing(Path folder) {
    return new Weft(folder, Map.of("WEFT_JAVA_OPTS", ""));
  }

  /** Runs the command to its end. */
  public Exit call(String... words) {
    return execute(command(words));
  }

  /** Runs a command that must succeed, and returns what it writes with {@code --json}. */
  public JsonNode outcome(String... words) {
    List<String> command = command(words);
    command.add("--json=outcome.json");
    execute(command).succeeded();
    return json(folder.resolve("outcome.json"));
  }

  static List<String> command(String... words) {
    List<String> command = new ArrayList<>(List.of(words));
    command.addFirst(PROGRAM.toString());
    return command;
  }

  static JsonNode json(Path file) {
    try {
      return new ObjectMapper().readTree(file.toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  ProcessBuilder process(List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().putAll(environment);
    return builder;
  }

  Exit execute(List<String> command) {
    return execute(command, PATIENCE);
  }

  Exit execute(List<String> command, Duration patience) {
    try {
      Path out = Files.createTempFile(folder, ".out", "");
      Path err = Files.createTempFile(folder, ".err", "");
      Process process =
          process(command).redirectOutput(out.toFile()).redirectError(err.toFile()).start();
      try {
        assertThat(process.waitFor(patience.toSeconds(), TimeUnit.SECONDS))
            .as("%s ends", command)
            .isTrue();
      } finally {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
      }
      return new Exit(
          process.exitValue(), new String(Files.readAllBytes(out), UTF_8), Files.readString(err));
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  /**
   * Copies the distribution to a path with a space in it, and prepares its start-up cache, unless
   * another JVM has done that since the last build.
   */
  private static Path install() {
    Path target = CHECKOUT.resolve("itests/target");
    String script =
        """
        built=../../launch/target/weft cache='my weft/lib/weft.aot'
        [[ -f $cache && -z $(find $built -cnewer "$cache") ]] && exit
        rm -rf 'my weft' && cp -R $built 'my weft' && 'my weft/bin/weft-prepare'
        """;
    optimizing(target).execute(List.of("flock", "copy.lock", "bash", "-c", script)).succeeded();
    return target.resolve("my weft/bin/weft");
  }
}
