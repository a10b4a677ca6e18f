package org.weftsim.command.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ParameterFileTest {
  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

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

  @Test
  void windows1252InACommentNeedsNoWord() throws IOException {
    assertThat(readLegacy("# größe \\\r\n  ! 5 €\r\nn = 1\r\n")).containsExactly(entry("n", "1"));
    assertThat(warnings).isEmpty();
  }

  @Test
  void windows1252InAValueIsReadWithOneWarning() throws IOException {
    assertThat(readLegacy("# größe\nprice = 5 €\nname = a\\\n#ö"))
        .containsExactly(entry("price", "5 €"), entry("name", "a#ö"));
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("p:2, like 1 more,", "Windows-1252: price = 5 €", "save the file as UTF-8");
  }

  private Map<String, String> readLegacy(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("p"), text, Charset.forName("windows-1252"));
    return ParameterFile.read(file, warnings::add);
  }

  private void check(String text, String... parameters) throws IOException {
    ParameterFile.checkSpellings(Path.of("p"), read(text), () -> List.of(parameters));
  }

  private Map<String, String> read(String text) throws IOException {
    return ParameterFile.read(Files.writeString(folder.resolve("p"), text), warnings::add);
  }
}
