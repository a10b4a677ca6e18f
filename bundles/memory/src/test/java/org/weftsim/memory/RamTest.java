package org.weftsim.memory;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RamTest {
  @Test
  void aTextIsNarrowIfAByteHoldsEachCharacter() {
    assertThat(Ram.isNarrow("")).isTrue();
    assertThat(Ram.isNarrow("gr\u00f6\u00dfe")).isTrue();
    assertThat(Ram.isNarrow("5 \u20ac")).isFalse();
  }
}
