package org.weftsim.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.Arena;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RamTest {
  @ParameterizedTest
  @ValueSource(strings = {"", "a", "\0", "na\u00efve \u00ff, and longer than a few words"})
  void aNarrowStringIsLikeAnyOther(String expected) {
    try (Arena arena = Arena.ofConfined()) {
      long address = arena.allocateFrom(expected, StandardCharsets.ISO_8859_1).address();

      String text = Ram.getNarrowString(address, expected.length());

      assertThat(text).isEqualTo(expected).hasSameHashCodeAs(expected);
      assertThat(text + "\u20ac").isEqualTo(expected + "\u20ac");
      assertThat(text.intern()).isSameAs(expected.intern());
    }
  }
}
