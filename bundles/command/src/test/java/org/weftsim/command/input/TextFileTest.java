package org.weftsim.command.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextFileTest {
  private static final String TEXT = "a=1\nname=Zoë 🧵\n";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "UTF-16LE,false",
    "UTF-16LE,true",
    "UTF-16BE,false",
    "UTF-16BE,true",
    "UTF-32LE,true",
    "UTF-32BE,true"
  })
  void everyUnicodeFormAndLineEndingReadsAlike(Charset charset, boolean marked) throws IOException {
    for (String ending : List.of("\n", "\r\n", "\r")) {
      String saved = (marked ? "\uFEFF" : "") + TEXT.replace("\n", ending);

      assertThat(TextFile.read(Files.writeString(folder.resolve("f"), saved, charset)))
          .isEqualTo(TEXT);
    }
  }

  @Test
  void aLegacyCodePageIsRefusedByLine() throws IOException {
    Path file = Files.writeString(folder.resolve("f"), "a=1\r\nname=Zoë\r\n", ISO_8859_1);

    assertThatThrownBy(() -> TextFile.read(file)).hasMessageContainingAll("f:2:", "UTF-8");
  }

  @Test
  void binaryAndHugeFilesAreRefused() throws IOException {
    Path file = Files.write(folder.resolve("f"), new byte[] {'P', 'K', 3, 4, 0, 0});
    assertThatThrownBy(() -> TextFile.read(file)).hasMessageContaining("not text");

    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(65 << 20);
    }
    assertThatThrownBy(() -> TextFile.read(file)).hasMessageContaining("limit of 64 MB");
  }
}
