package org.weftsim.command.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuantitiesTest {
  @ParameterizedTest
  @ValueSource(strings = {"1000", "1e3", "1E+3", "1_000", "+1000.0", " 01000 "})
  void aWholeNumberHasManySpellings(String text) {
    assertThat(Quantities.whole("--n", text, 0, 1000)).isEqualTo(1000);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "1.5", "1001", "-1", "1e999999999", "1e-999999999", "_1", "1,0", "ten"})
  void anythingElseIsRefusedByOptionAndValue(String text) {
    assertThatThrownBy(() -> Quantities.whole("--n", text, 0, 1000))
        .hasMessageContainingAll("--n", text);
  }

  @ParameterizedTest
  @CsvSource({"0.1,0.1", "-0,0", "1_0e2,1000", "inf,Infinity", "Infinity,Infinity"})
  void aTimeIsADecimalOrInfinity(String text, Double time) {
    assertThat((Double) Quantities.time("--until", text)).isEqualTo(time);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-1", "NaN", "5d", "0,5"})
  void otherTimesAreRefused(String text) {
    assertThatThrownBy(() -> Quantities.time("--until", text))
        .hasMessageContainingAll("--until", text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"512m", "512 MB", "512MiB", "0.5G", "524288k", "536870912"})
  void sizesCountInPowersOfTwo(String text) {
    assertThat(Quantities.bytes("--memory", text, 4 << 20, 1 << 30)).isEqualTo(512 << 20);
  }

  @ParameterizedTest
  @ValueSource(strings = {"512", "2g", "m", "-8m", "8x"})
  void otherSizesAreRefusedWithTheRange(String text) {
    assertThatThrownBy(() -> Quantities.bytes("--memory", text, 4 << 20, 1 << 30))
        .hasMessageContaining("from 4m to 1g");
  }
}
