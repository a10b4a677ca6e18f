package org.weftsim.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpellingTest {
  private static final List<String> VALID = List.of("lps", "population", "remote", "workers");

  @ParameterizedTest
  @CsvSource({"lsp,lps", "LPS,lps", "pop,population", "remtoe,remote", "wokrer,workers"})
  void findsWhatWasMeant(String typed, String meant) {
    assertThat(Spelling.nearest(typed, VALID)).contains(meant);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "x", "banana"})
  void suggestsNothingFarOff(String typed) {
    assertThat(Spelling.nearest(typed, VALID)).isEmpty();
  }
}
