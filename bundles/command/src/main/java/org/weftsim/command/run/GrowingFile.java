package org.weftsim.command.run;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.weftsim.save.PartFiles;

/**
 * A file that grows under its own name, so that it can be watched and outlasts a kill. Its old
 * content waits beside it, and comes back as soon as a write fails. That also leaves the room to
 * the run's other files.
 */
final class GrowingFile extends OutputStream {
  private final Path file;
  private final Path old;
  private final OutputStream out;
  private boolean lost;

  private GrowingFile(Path file, Path old) throws IOException {
    this.file = file;
    this.old = old;
    try {
      out = Files.newOutputStream(file);
    } catch (IOException e) {
      restore();
      throw e;
    }
    try {
      Files.setPosixFilePermissions(file, Files.getPosixFilePermissions(old));
    } catch (IOException hasNone) {
      // The file is new, or its file system keeps no permissions.
    }
  }

  /** Begins a regular file anew. */
  static OutputStream open(Path file) throws IOException {
    Path old = PartFiles.nameFor(file);
    if (Files.exists(file)) {
      try {
        Files.move(file, old, ATOMIC_MOVE);
      } catch (FileSystemException mountedOrAnothers) {
        return Files.newOutputStream(file);
      }
    }
    return new GrowingFile(file, old);
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      out.write(bytes, offset, length);
    } catch (IOException e) {
      try (out) {
        restore();
      }
      throw e;
    }
  }

  @Override
  public void close() throws IOException {
    try {
      out.close();
    } catch (IOException e) {
      restore();
      throw e;
    }
    if (!lost) {
      Files.deleteIfExists(old);
    }
  }

  private void restore() throws IOException {
    if (!lost) {
      lost = true;
      Files.deleteIfExists(file);
      if (Files.exists(old)) {
        Files.move(old, file, ATOMIC_MOVE);
      }
    }
  }
}
