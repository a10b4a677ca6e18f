package org.weftsim.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvCellsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {"=1+1", "+49", "-x", "@SUM(A1)", "\tx", "\rx", "  =1", "\n=1", "\uff1d1", "'=1"})
  void aTextThatCouldBeAFormulaGetsAnApostrophe(String text) {
    assertThat(CsvCells.line(text)).isEqualTo("\"'" + text + "\"\n");
  }

  @Test
  void everyTextComesBackAsItWasAndNoCellBeginsAFormula() {
    Random random = new Random(1);
    String letters = "'\"=+-@,; \t\r\na1\u00fc";
    for (int trial = 0; trial < 20_000; trial++) {
      StringBuilder text = new StringBuilder();
      random
          .ints(random.nextInt(5), 0, letters.length())
          .forEach(i -> text.append(letters.charAt(i)));
      Object[] cells = {text.toString(), random.nextLong(), null, random.nextGaussian(), true};
      String line = CsvCells.line(cells);

      assertThat(CsvCells.parse(line)).containsExactly(cells);
      assertThat(line.substring(1).stripLeading().charAt(0)).isNotIn('=', '+', '-', '@');
    }
  }
}
