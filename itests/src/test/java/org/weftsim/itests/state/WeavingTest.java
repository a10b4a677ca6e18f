package org.weftsim.itests.state;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.Timeout.ThreadMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Sketch;
import org.weftsim.itests.harness.Trial;
import org.weftsim.itests.kernel.Engines;
import org.weftsim.run.RunFailure;

/** Covers what the rig cannot: other shapes of model, failures, refusals and costs. */
class WeavingTest {
  @Test
  void innerLpsReadTheModelObjectsFields() {
    Trial trial =
        CompiledModel.ofSource(
                """
                package a.b;
                import org.weftsim.model.*;
                abstract class Scenario implements Model { final double[] delays = {1, 2}; }
                public class Town extends Scenario {
                  private enum Ping { PING }
                  private final Lp<Ping>[] houses = new House[2];
                  private class House extends Lp<Ping> {
                    final double delay = delays[id()];
                    protected void start() { send(houses[1 - id()], delay, Ping.PING); }
                    protected void on(Ping ping) { System.out.println(id() + " at " + now()); }
                  }
                  public void build() {
                    String name = "tower".toUpperCase();
                    houses[0] = new House();
                    houses[1] = new House() { protected void on(Ping ping) { System.out.println(name); } };
                  }
                  public double until() { return delays[1] + 1; }
                }
                """)
            .trial();

    assertThat(same(trial).lines()).containsExactly("TOWER", "0 at 2.0");
  }

  @Test
  void holdingAnotherLpsObjectsDoesNotTouchThem() {
    Trial trial =
        new Sketch()
            .members(
                "@State static class Thing {} record Gift(Object thing, int[] array, List<?> list)"
                    + " {}")
            .build("node = new Node(); new Node();")
            .fields("Object[] kept;")
            .start(
                "if (id() == 1) send(node, 1, new Gift(new Thing(), new int[1], new"
                    + " StateList<>()));")
            .on(
                """
                Gift gift = (Gift) event;
                kept = new Object[] {gift.thing(), gift.array(), gift.list()};
                say(kept[0] instanceof Thing && (Thing) kept[0] == gift.thing());
                say((int[]) kept[1] == gift.array() && kept[2] == gift.list());
                """)
            .trial();

    assertThat(same(trial).lines()).containsExactly("true", "true");
  }

  @Test
  void failureNamesTheOverloadAsItWasWritten() {
    Trial trial =
        new Sketch()
            .fields(
                "long[] cells = {}; public void poke(int[] a) {} public void poke(long[] a) {"
                    + " a[0]++; }")
            .start("poke(cells);")
            .trial();

    assertThat(failsAlike(trial).failure())
        .hasMessageContainingAll("Index 0 out of bounds for length 0", "M$Node.poke(M.java:6)");
  }

  /** A copy for each read would move a terabyte. */
  @Test
  @Timeout(value = 60, threadMode = ThreadMode.SEPARATE_THREAD)
  void readingOneElementDoesNotCopyTheRest() {
    Trial trial =
        new Sketch()
            .fields(
                """
                int[] array = IntStream.range(0, 500_000).toArray();
                List<Integer> list = Arrays.stream(array).boxed().toList();
                ImmutableIntArray bulk = ImmutableIntArray.copyOf(array);
                """)
            .start(
                """
                long sum = 0;
                for (int i = 0; i < array.length; i++) {
                  list = list; bulk = bulk; Arrays.fill(array, i, i + 1, i);
                  sum += list.get(i) + bulk.get(i) - 2 * Arrays.binarySearch(array, i);
                }
                say(sum);
                """)
            .trial();

    assertThat(Engines.run(trial).lines()).containsExactly("0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ByteBuffer.wrap(new byte[1]);                      | ByteBuffer.wrap
          IntBuffer.allocate(1).array();                     | IntBuffer.array
          Function<char[], ?> wrap = CharBuffer::wrap;       | CharBuffer.wrap
          new ByteArrayInputStream(new byte[1]);             | new ByteArrayInputStream
          Arrays.spliterator(new int[1]);                    | Arrays.spliterator
          """)
  void callThatKeepsAnArrayIsRefusedByBothEngines(String code, String call) {
    RunFailure failure = failsAlike(new Sketch().start(code).trial()).failure();

    assertThat(failure.kind()).isEqualTo(RunFailure.Kind.USAGE);
    assertThat(failure)
        .hasMessageContainingAll("M.java:" + Sketch.START_LINE, call + " shares an array");
  }

  @Test
  void longTableIsWoven() {
    assertThat(same(table(4000)).lines()).containsExactly("4000");
  }

  @Test
  void tableThatWeavingTakesPastTheLimitIsRefusedByBothEngines() {
    assertThat(failsAlike(table(7500)).failure()).hasMessageContaining("split its longest method");
  }

  @Test
  void tooManyTypesAreRefusedByBothEngines() {
    String records =
        IntStream.range(0, 4100).mapToObj(i -> "record R" + i + "() {}").collect(joining());

    assertThat(failsAlike(new Sketch().members(records).trial()).failure())
        .hasMessageContaining("more than 4000");
  }

  private static Trial table(int length) {
    String cells = IntStream.range(0, length).mapToObj(Integer::toString).collect(joining(","));
    return new Sketch()
        .members("static int[] table = {" + cells + "};")
        .start("say(table.length);")
        .trial();
  }

  private static Result same(Trial trial) {
    return Engines.sameAsPlain(trial.workers(2), Engines.parallel());
  }

  private static Result failsAlike(Trial trial) {
    return Engines.failsAsPlain(trial.workers(2), Engines.parallel());
  }
}
