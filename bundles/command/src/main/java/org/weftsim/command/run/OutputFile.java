package org.weftsim.command.run;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.weftsim.run.DiskFailures;
import org.weftsim.run.RunFailure;
import org.weftsim.save.AtomicFile;

/** A file that an option names for a run to write. It stays as it was until it is opened. */
final class OutputFile {
  /** What goes into a file. */
  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** As many as Linux follows. */
  private static final int MOST_LINKS = 40;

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
      throw refusal("", e);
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
      throw refusal("", e);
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
      throw refusal("", e);
    }
  }

  /** Opens the file for content that comes bit by bit. A write that fails leaves it as it was. */
  OutputStream open() throws IOException {
    Optional<Path> target = replaceable();
    return new BufferedOutputStream(
        target.isPresent() ? GrowingFile.open(target.get()) : openInPlace());
  }

  /** Gives the file all of some content, or leaves it as it was. */
  void write(Content content) {
    try {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      content.writeTo(bytes);
      Optional<Path> target = replaceable();
      if (target.isEmpty() || !replace(target.get(), bytes.toByteArray())) {
        try (OutputStream out = openInPlace()) {
          bytes.writeTo(out);
        }
      }
    } catch (IOException e) {
      throw loss(e);
    } catch (UncheckedIOException e) {
      throw loss(Objects.requireNonNull(e.getCause()));
    }
  }

  /** Returns false if the disk has room, but the name cannot be given to another file. */
  private static boolean replace(Path target, byte[] content) throws IOException {
    try (AtomicFile next = AtomicFile.replacing(target)) {
      next.write(ByteBuffer.wrap(content));
      try {
        next.commit();
        return true;
      } catch (FileSystemException mountedOrAnothers) {
        return false;
      }
    }
  }

  private OutputStream openInPlace() throws IOException {
    return Files.newOutputStream(file, CREATE, isShared() ? APPEND : TRUNCATE_EXISTING);
  }

  /**
   * Returns where the name's links lead, if a new file may take that place. It may not take that of
   * a device or a pipe, nor of a file that another process has handed over open.
   */
  private Optional<Path> replaceable() throws IOException {
    Path target = file.toAbsolutePath();
    for (int links = 0; links <= MOST_LINKS; links++) {
      Path folder = target.resolveSibling(".").toRealPath();
      if (folder.startsWith("/proc")) {
        break;
      } else if (!Files.isSymbolicLink(target)) {
        boolean regular = Files.isRegularFile(target) || !Files.exists(target);
        return regular && Files.isWritable(folder) ? Optional.of(target) : Optional.empty();
      }
      target = folder.resolve(Files.readSymbolicLink(target));
    }
    return Optional.empty();
  }

  /** Returns the failure of a file that is no use, before the run. */
  RunFailure refusal(String reason) {
    return new RunFailure(RunFailure.Kind.USAGE, cannotWrite(reason));
  }

  /** The same for what the file system has refused, after some words of the caller's. */
  RunFailure refusal(String context, IOException cause) {
    return new RunFailure(
        DiskFailures.kind(cause), cannotWrite(context + DiskFailures.reason(cause)), cause);
  }

  /** Returns the failure of a write. */
  RunFailure loss(IOException cause) {
    return new RunFailure(RunFailure.Kind.RESOURCE, cannotWrite(DiskFailures.reason(cause)), cause);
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
