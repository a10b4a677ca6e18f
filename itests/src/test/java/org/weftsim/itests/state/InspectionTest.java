package org.weftsim.itests.state;

import static java.io.OutputStream.nullOutputStream;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Sketch;
import org.weftsim.itests.kernel.Engines;
import org.weftsim.run.Plan;
import org.weftsim.run.Run;
import org.weftsim.run.Settings;
import org.weftsim.run.StateLocation;
import org.weftsim.run.Steering;

class InspectionTest {
  private static final CompiledModel MODEL =
      new Sketch()
          .members(
              """
              enum Mood { CALM; public String toString() { throw new Error(); } }
              record Job(int size, Mood mood) { public int size() { throw new Error(); } }
              @State static class Link { char mark = 'x'; Link next = this; }
              static class Plain { int size = 7; public String toString() { throw new Error(); } }
              static class Sub extends Node {
                long count = 2; int[] wide = new int[20]; double[][][] deep = {{{1}}, {}};
                Link ring = new Link(); Job job = new Job(3, Mood.CALM); Lp<?> peer = this;
                Map<String, List<Integer>> map = new StateMap<>(Map.of("a", List.of(1)));
                ImmutableIntArray bulk = ImmutableIntArray.of(4, 5); Object none;
                Map<Mood, List<Plain>> jdk = new TreeMap<>(Map.of(Mood.CALM, new ArrayList<>()));
                Plain plain = new Plain(); Runnable action = () -> count++;
                StringBuilder builder = new StringBuilder("ab"); Optional<LocalDate> day = Optional.of(LocalDate.EPOCH);
              }
              """)
          .fields("byte count = 1; String text = \"line\\n\";")
          .build("new Sub();")
          .compile();

  @Test
  void showsFieldsInOrderAndCutShortWithoutRunningModelCode() throws InterruptedException {
    Settings settings =
        MODEL
            .trial()
            .settings(nullOutputStream(), nullOutputStream())
            .with(new Plan(List.of(), true));
    Run run = Engines.parallel().start(MODEL.load(StateLocation.STOCKS), settings);
    Steering steering = run.steering().orElseThrow();
    steering.awaitHalt();
    var fields = steering.inspect(0).fields();
    steering.runTo(Double.POSITIVE_INFINITY);
    run.await();

    assertThat(fields)
        .containsExactly(
            entry("super.count", "1"),
            entry("text", "\"line\\u000a\""),
            entry("count", "2"),
            entry("wide", "[" + "0, ".repeat(16) + "... 4 more]"),
            entry("deep", "[[[...]], []]"),
            entry("ring", "Link{mark='x', next=Link{mark='x', next=Link{...}}}"),
            entry("job", "Job[size=3, mood=CALM]"),
            entry("peer", "LP 0"),
            entry("map", "{\"a\"=[1]}"),
            entry("bulk", "[4, 5]"),
            entry("none", "null"),
            entry("jdk", "{CALM=[]}"),
            entry("plain", "Plain{size=7}"),
            entry("action", "lambda{}"),
            entry("builder", "ab"),
            entry("day", "Optional[1970-01-01]"));
  }
}
