package org.weftsim.ccall;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.Stream;
import org.weftsim.run.DiskFailures;

/** A private temporary folder, for the compiler and the dynamic linker. */
final class ScratchFolder implements AutoCloseable {
  private final Path path;

  ScratchFolder() {
    try {
      path = Files.createTempDirectory("weft-c-").toAbsolutePath();
    } catch (IOException e) {
      throw DiskFailures.inTempFolder(e);
    }
  }

  Path path() {
    return path;
  }

  Path write(String name, byte[] content) {
    Path file = path.resolve(name);
    try {
      Files.createDirectories(Objects.requireNonNull(file.getParent()));
      return Files.write(file, content);
    } catch (IOException e) {
      throw DiskFailures.inTempFolder(e);
    }
  }

  @Override
  public void close() {
    try (Stream<Path> files = Files.walk(path)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw DiskFailures.inTempFolder(e);
    }
  }
}
