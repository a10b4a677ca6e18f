package org.weftsim.command.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ParameterFileTest {
  @TempDir Path folder;

  @Test
  void valuesKeepTheirOrderAndLoseTheirPadding() throws IOException {
    assertThat(read("# note\nz = 1 \t\n\n\uFEFFb: two words\u00a0\na\u00a0=\nz=1\n\u001a"))
        .containsExactly(entry("z", "1"), entry("b", "two words"), entry("a", ""));
  }

  @Test
  void twoValuesForOneNameAreRefused() {
    assertThatThrownBy(() -> read("a=1\na=2"))
        .hasMessageContainingAll("sets a twice", "'1'", "'2'");
  }

  @Test
  void aBrokenEscapeIsRefusedWithTheFix() {
    assertThatThrownBy(() -> read("file=C:\\users")).hasMessageContaining("write a backslash as");
  }

  private Map<String, String> read(String text) throws IOException {
    return ParameterFile.read(Files.writeString(folder.resolve("p"), text));
  }
}
