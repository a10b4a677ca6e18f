package org.weftsim.command.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
  void twoValuesForTwoSpellingsOfOneParameterAreRefusedWithBoth() {
    assertThatThrownBy(() -> check("maxSize=1\nb=1\nMAX-SIZE=2", "maxSize", "b"))
        .hasMessage("p sets maxSize twice, as maxSize to '1' and as MAX-SIZE to '2'; keep one");
  }

  @Test
  void spellingsMayAgreeOrBeDifferentParameters() throws IOException {
    check("n=1\nN=1", "n");
    check("n=1\nN=2", "n", "N");
  }

  @Test
  void aBrokenEscapeIsRefusedWithTheFix() {
    assertThatThrownBy(() -> read("file=C:\\users")).hasMessageContaining("write a backslash as");
  }

  private void check(String text, String... parameters) throws IOException {
    ParameterFile.checkSpellings(Path.of("p"), read(text), () -> List.of(parameters));
  }

  private Map<String, String> read(String text) throws IOException {
    return ParameterFile.read(Files.writeString(folder.resolve("p"), text));
  }
}
