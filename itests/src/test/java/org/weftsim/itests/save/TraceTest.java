package org.weftsim.itests.save;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.engine.Hashes;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Sketch;
import org.weftsim.itests.save.Saves.Way;
import org.weftsim.run.Outcome;
import org.weftsim.run.Trace;

class TraceTest {
  private record Traced(Result result, List<String> rows) {}

  @ParameterizedTest
  @ValueSource(strings = {"kernel/Chaos.java", "kernel/Meddlers.java", "save/Menagerie.java"})
  void everyEngineTracesJustTheCommittedEventsInOrder(String resource) {
    CompiledModel model = CompiledModel.ofResource(resource);
    Traced plain = trace(model, Way.PLAIN, _ -> true, 0, 100);
    Outcome outcome = plain.result().outcome();
    assertThat(plain.rows()).hasSize((int) outcome.events());
    assertThat(plain.rows().stream().mapToLong(TraceTest::hash).sum()).isEqualTo(outcome.digest());
    for (Way way : List.of(Way.THREADS, Way.HOSTILE, Way.RANKS)) {
      Traced parallel = trace(model, way, _ -> true, 0, 100);
      assertThat(parallel.rows()).isEqualTo(plain.rows());
      assertThat(parallel.result().observed())
          .isEqualTo(model.trial().until(100).plain().observed());
      if (way == Way.HOSTILE) {
        assertThat(parallel.result().outcome().stats().undoneEvents()).isPositive();
      }
    }
  }

  @Test
  void aFilterKeepsTheRowsOfItsLpsAndTimes() {
    CompiledModel model = CompiledModel.ofResource("kernel/Chaos.java");
    List<String> wanted =
        trace(model, Way.PLAIN, _ -> true, 0, 100).rows().stream()
            .filter(row -> row.matches("[23][0-9]\\.0,\\d+,\\d+,\\d+,[25],.*"))
            .toList();
    assertThat(trace(model, Way.HOSTILE, lp -> lp == 2 || lp == 5, 20, 40).rows())
        .isNotEmpty()
        .isEqualTo(wanted);
  }

  @Test
  void aRowRunsNoModelCodeAndAFailedRunEndsWithTheEventThatFailed() {
    CompiledModel model =
        new Sketch()
            .members(
                "record Note(String text, Node by, int[] parts) { public String text() { throw new"
                    + " IllegalStateException(); } }")
            .start("send(this, 1, new Note(\"=1+1,\\\"x\\\"\\n\", this, new int[2]));")
            .on("throw new IllegalStateException();")
            .compile();
    for (Way way : List.of(Way.PLAIN, Way.HOSTILE)) {
      Traced traced = trace(model, way, _ -> true, 0, 100);
      assertThat(traced.result().failure()).hasMessageContaining("failed at time 1.0");
      assertThat(traced.rows())
          .containsExactly(
              "1.0,0,0,1,0,M$Node,\"Note[text='=1+1,\"\"x\"\"\\u000a', by=LP 0, parts=<array>]\"");
    }
  }

  @Test
  void anEventThatIsNoRecordIsShownAlikeByEveryEngine() {
    CompiledModel model =
        new Sketch()
            .members("static class Order { public String toString() { throw new Error(); } }")
            .start(
                """
                for (Object event : List.of(new Order(), new ArrayList<>(), "text", new BigDecimal("1.50"), Map.of(1, Optional.of(this)), new int[1])) {
                  send(this, 1, event);
                }
                """)
            .compile();
    for (Way way : List.of(Way.PLAIN, Way.HOSTILE, Way.RANKS)) {
      assertThat(trace(model, way, _ -> true, 0, 100).rows())
          .map(row -> row.substring(row.indexOf('"')))
          .containsExactly(
              "\"<Order>\"",
              "\"<ArrayList>\"",
              "\"'text'\"",
              "\"'1.50'\"",
              "\"[[1], [[LP 0]]]\"",
              "\"<array>\"");
    }
  }

  private static Traced trace(
      CompiledModel model, Way way, IntPredicate lps, double from, double before) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Trace trace = new Trace(lps, from, before, () -> out);
    Result result =
        new Saves(model, Path.of("unused"))
            .run(way, model.trial().until(100), settings -> settings.attach(trace));
    assertThat(trace.end()).isEmpty();
    List<String> lines = out.toString(UTF_8).lines().toList();
    assertThat(lines.getFirst()).isEqualTo("time,depth,sender,count,lp,class,event");
    return new Traced(result, lines.subList(1, lines.size()));
  }

  private static long hash(String row) {
    String[] cells = row.split(",", 6);
    return Hashes.ofEvent(
        Double.doubleToRawLongBits(Double.parseDouble(cells[0])),
        Long.parseLong(cells[1]),
        Integer.parseInt(cells[2]),
        Long.parseLong(cells[3]),
        Integer.parseInt(cells[4]));
  }
}
