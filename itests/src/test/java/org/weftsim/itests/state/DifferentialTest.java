package org.weftsim.itests.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.kernel.Engines;

/** Runs random calls on collections, arrays and strings under ordinary Java and in each engine. */
class DifferentialTest {
  private static final CompiledModel CALLS = CompiledModel.ofResource("differential/Calls.java");

  static LongStream seeds() {
    return LongStream.rangeClosed(1, Long.getLong("weft.programs", 6));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyCallGivesOrThrowsWhatTheJdksDoes(long seed) throws ReflectiveOperationException {
    String ordinary = (String) unwoven().getMethod("withoutWeft", long.class).invoke(null, seed);
    assertThat(ordinary)
        .contains(
            "ConcurrentModificationException", "IndexOutOfBoundsException", "NullPointerException");

    assertThat(CALLS.trial().set("seed", seed).plain().out()).isEqualTo(ordinary);
    assertThat(Engines.run(CALLS.trial().set("seed", seed).workers(1)).out()).isEqualTo(ordinary);
    assertThat(Engines.run(CALLS.trial().set("seed", seed).workers(1).check(seed)).out())
        .isEqualTo(ordinary);
  }

  private static Class<?> unwoven() throws ClassNotFoundException {
    return new ClassLoader(DifferentialTest.class.getClassLoader()) {
      @Override
      protected Class<?> findClass(String name) throws ClassNotFoundException {
        byte[] bytes = CALLS.classes().get(name);
        return bytes == null ? super.findClass(name) : defineClass(name, bytes, 0, bytes.length);
      }
    }.loadClass("Calls");
  }
}
