package org.weftsim.command.source;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JarFilesTest {
  @TempDir Path folder;

  @Test
  void aSmallJarThatUnpacksPastTheLimitIsRefused() throws IOException {
    Path jar = folder.resolve("large.jar");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      out.setLevel(Deflater.BEST_SPEED);
      byte[] megabyte = new byte[1 << 20];
      for (int entry = 0; entry <= 512; entry++) {
        out.putNextEntry(new ZipEntry("table" + entry));
        out.write(megabyte);
      }
    }
    assertThatThrownBy(() -> JarFiles.read(jar)).hasMessageContaining("the limit of 512 MB");
  }
}
