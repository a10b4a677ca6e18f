package org.weftsim.itests.verifier;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.engine.SimulationThread;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Sketch;
import org.weftsim.model.Model;
import org.weftsim.plain.PlainEngine;
import org.weftsim.run.Program;
import org.weftsim.run.StateLocation;

/** Fuel costs nothing where code is sure to end. */
class FuelTest {
  /** Stands between the engine and a model, and counts the fuel that each {@code build} spends. */
  private static int spent(String members, String build) {
    CompiledModel model = new Sketch().members(members).build(build).compile();
    Program program = model.load(StateLocation.HEAP);
    int[] spent = new int[1];
    Program metered =
        new Program() {
          @Override
          public Model instantiate(Map<String, String> settings) {
            Model real = program.instantiate(settings);
            return () -> {
              SimulationThread.current().fuel = Integer.MAX_VALUE;
              real.build();
              spent[0] = Integer.MAX_VALUE - SimulationThread.current().fuel;
            };
          }

          @Override
          public List<Parameter> parameters() {
            return program.parameters();
          }

          @Override
          public void checkEvent(Object event) {
            program.checkEvent(event);
          }

          @Override
          public String sourceFrame(StackTraceElement frame) {
            return program.sourceFrame(frame);
          }
        };
    OutputStream nowhere = OutputStream.nullOutputStream();
    new PlainEngine().start(metered, model.trial().settings(nowhere, nowhere)).await();
    return spent[0];
  }

  @Test
  void straightCallsSpendNothing() {
    assertThat(spent("int a() { return b() + b(); } int b() { return 1; }", "a();")).isZero();
  }

  @Test
  void loopSpendsOnEachTurn() {
    assertThat(spent("", "for (long i = 0; i < 800; i++) {}")).isEqualTo(800);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "IntStream.range(800, 1600).sum();",
        "LongStream.rangeClosed(-400, 400).sum();",
        "new Random(1).ints().limit(800).sum();",
        "new SplittableRandom(1).doubles(800, 1, 2).sum();",
        "Collections.nCopies(800, 1);",
        "new HashMap<String, String>(800, 0.5f);",
        "\"four\".repeat(200);",
        "new StringBuilder().repeat('x', 800);",
        "BigInteger.TWO.pow(800);"
      })
  void callThatIsAsLongAsANumberSaysPaysInAdvance(String call) {
    assertThat(spent("", call)).isEqualTo(100);
  }

  @Test
  void rangeThatIsEmptyOrEndlessPaysNothingOrTheMost() {
    assertThat(spent("", "LongStream.range(Long.MAX_VALUE, Long.MIN_VALUE);")).isZero();
    assertThat(spent("", "LongStream.range(Long.MIN_VALUE, Long.MAX_VALUE);")).isEqualTo(1 << 22);
  }

  @Test
  void countedLoopOverAnArrayPaysOnceAndLess() {
    assertThat(spent("", "int sum = 0; for (int n : new int[800]) sum += n;")).isEqualTo(101);
  }
}
