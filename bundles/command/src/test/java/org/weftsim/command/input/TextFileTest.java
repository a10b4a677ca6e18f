package org.weftsim.command.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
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

      assertThat(TextFile.read(Files.writeString(folder.resolve("f"), saved, charset)).text())
          .isEqualTo(TEXT);
    }
  }

  @Test
  void aLegacyLineLeavesTheOthersInUtf8() throws IOException {
    Path file = Files.writeString(folder.resolve("f"), "\uFEFF" + TEXT);
    Files.writeString(file, "b=Zoë\r\n", ISO_8859_1, StandardOpenOption.APPEND);
    TextFile read = TextFile.read(file);

    assertThat(read.text()).isEqualTo(TEXT + "b=Zoë\n");
    assertThat(read.warning(text -> text).orElseThrow()).contains("f:3 is not UTF-8");
  }

  @Test
  void brokenUtf16IsRefusedByLine() throws IOException {
    Path file = Files.write(folder.resolve("f"), new byte[] {'a', 0, '\n', 0, 'b'});
    assertThatThrownBy(() -> TextFile.read(file)).hasMessageContainingAll("f:2:", "UTF-16LE");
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
