package org.weftsim.command.run;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.weftsim.command.input.Mistakes;
import org.weftsim.run.RunFailure;

/** A file that an option names for a run to write. It stays as it was until it is opened. */
final class OutputFile {
  /** What goes into a file. */
  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private final String option;
  private final Path file;

  /** Fails at once if a file is there that may not be written, or is one of the inputs. */
  OutputFile(String option, Path file, List<Path> inputs) {
    this.option = option;
    this.file = file;
    try {
      if (!Files.exists(file)) {
        return;
      }
      if (Files.isDirectory(file)) {
        throw refusal("it is a folder");
      }
      if (!Files.isWritable(file)) {
        throw refusal("permission denied");
      }
      for (Path input : inputs) {
        if (Files.isRegularFile(input) && Files.isSameFile(input, file)) {
          throw refusal("the run reads it; choose another name");
        }
      }
    } catch (IOException e) {
      throw refusal(Mistakes.reason(e));
    }
  }

  /** Fails if the file is not there and could not be created. It exists for a moment. */
  void probe() {
    try {
      if (!Files.exists(file)) {
        Files.newOutputStream(file).close();
        Files.delete(file.toRealPath());
      }
    } catch (IOException e) {
      throw refusal(Mistakes.reason(e));
    }
  }

  Path path() {
    return file;
  }

  /** Fails if another option would write to the same regular file. */
  void checkApartFrom(OutputFile other) {
    try {
      if (place().equals(other.place()) && (Files.isRegularFile(file) || !Files.exists(file))) {
        throw refusal(other.option + " writes it too; choose another name");
      }
    } catch (IOException e) {
      throw refusal(Mistakes.reason(e));
    }
  }

  OutputStream open() throws IOException {
    return new BufferedOutputStream(
        Files.newOutputStream(file, CREATE, isShared() ? APPEND : TRUNCATE_EXISTING));
  }

  void write(Content content) {
    try (OutputStream out = open()) {
      content.writeTo(out);
    } catch (IOException e) {
      throw loss(e);
    }
  }

  /** Returns the failure of a file that is no use, before the run. */
  RunFailure refusal(String reason) {
    return new RunFailure(RunFailure.Kind.USAGE, cannotWrite(reason));
  }

  /** Returns the failure of a write. */
  RunFailure loss(IOException cause) {
    return new RunFailure(RunFailure.Kind.RESOURCE, cannotWrite(Mistakes.reason(cause)), cause);
  }

  /** Such a name may stand for a file that already holds the model's output. */
  private boolean isShared() {
    return file.equals(Path.of("/dev/stdout")) || file.equals(Path.of("/dev/stderr"));
  }

  private Path place() throws IOException {
    if (Files.exists(file)) {
      return isShared() ? Path.of(option) : Files.isRegularFile(file) ? file.toRealPath() : file;
    }
    return file.toAbsolutePath().resolveSibling("").toRealPath().resolve(file.getFileName());
  }

  private String cannotWrite(String reason) {
    return "cannot write " + option + " " + file + ": " + reason;
  }
}
