package org.weftsim.command.run;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.weftsim.command.input.Mistakes;
import org.weftsim.engine.Outcome;
import org.weftsim.engine.RunFailure;
import org.weftsim.report.JsonReport;

/** The target of {@code --json}. A run that fails leaves it as it was. */
final class JsonFile {
  private final Path file;

  /** Fails at once if the outcome could not be written, or would replace one of the inputs. */
  JsonFile(Path file, List<Path> inputs) {
    this.file = file;
    try {
      if (!Files.exists(file)) {
        Files.newOutputStream(file).close();
        Files.delete(file.toRealPath());
        return;
      }
      if (Files.isDirectory(file)) {
        throw cannotWrite(RunFailure.Kind.USAGE, "it is a folder");
      }
      if (!Files.isWritable(file)) {
        throw cannotWrite(RunFailure.Kind.USAGE, "permission denied");
      }
      for (Path input : inputs) {
        if (Files.isRegularFile(input) && Files.isSameFile(input, file)) {
          throw cannotWrite(RunFailure.Kind.USAGE, "the run reads it; choose another name");
        }
      }
    } catch (IOException e) {
      throw cannotWrite(RunFailure.Kind.USAGE, Mistakes.reason(e));
    }
  }

  void write(String model, Outcome outcome) {
    // This may stand for a file that already holds the model's output.
    boolean shared = file.equals(Path.of("/dev/stdout")) || file.equals(Path.of("/dev/stderr"));
    try (OutputStream out =
        Files.newOutputStream(file, CREATE, shared ? APPEND : TRUNCATE_EXISTING)) {
      JsonReport.write(model, outcome, out);
    } catch (IOException e) {
      throw cannotWrite(RunFailure.Kind.RESOURCE, Mistakes.reason(e));
    }
  }

  private RunFailure cannotWrite(RunFailure.Kind kind, String reason) {
    return new RunFailure(kind, "cannot write --json " + file + ": " + reason);
  }
}
