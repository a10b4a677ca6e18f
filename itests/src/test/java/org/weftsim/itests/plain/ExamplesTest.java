package org.weftsim.itests.plain;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.weftsim.itests.harness.Example;

class ExamplesTest {
  @ParameterizedTest
  @MethodSource("org.weftsim.itests.harness.Example#names")
  void givesTheRightAnswer(String name) {
    Example example = Example.named(name);
    example.assertRight(example.trial().plain());
  }
}
