package org.weftsim.itests.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.weftsim.itests.harness.Sketch;
import org.weftsim.itests.kernel.Engines;
import org.weftsim.model.Snapshot;

/** What depends on the clock, against figures that follow from the definitions. */
class StatisticsTest {
  @Test
  void aLevelWeighsByTimeAndClosesAtTheEndTime() {
    Map<String, Object> results =
        run(
            new Sketch()
                .fields(
                    "Level all = new Level(), late = new Level().warmUp(4),"
                        + " never = new Level().warmUp(99);")
                .start("after(2, new To(50)); after(2, new To(3)); after(6, new To(1));")
                .on("for (Level l : List.of(all, late, never)) l.set(((To) event).value());")
                .report(
                    """
                    results.put("all", node.all); results.put("late", node.late);
                    results.put("never", node.never.mean());
                    results.put("both", new Level().merge(node.all).merge(node.late));
                    """));

    // 0 for 2 units of time, 3 for 4, and 1 for the 4 after the last event.
    assertAverage(results.get("all"), 10, 1.6, Math.sqrt(4 - 1.6 * 1.6), 0, 3);
    assertAverage(results.get("late"), 6, 10 / 6.0, Math.sqrt(22 / 6.0 - 100 / 36.0), 1, 3);
    assertAverage(results.get("both"), 16, 26 / 16.0, Math.sqrt(62 / 16.0 - 676 / 256.0), 0, 3);
    assertThat(results.get("never")).isEqualTo(Double.NaN);
  }

  @Test
  void aWarmUpLeavesOutOnlyWhatComesBeforeIt() {
    Map<String, Object> results =
        run(
            new Sketch()
                .fields(
                    """
                    Tally t = new Tally().warmUp(3); Histogram h = new Histogram(0, 8, 2).warmUp(3);
                    TimeSeries s = new TimeSeries(2).warmUp(3);
                    """)
                .start("for (int i = 1; i < 6; i++) after(i, new Tick());")
                .on("t.add(now()); h.add(now()); s.add(now());")
                .report(
                    "results.put(\"t\", node.t); results.put(\"h\", node.h);"
                        + " results.put(\"s\", node.s);"));

    Snapshot.Summary summary = new Snapshot.Summary(3, 4, 1, 3, 5);
    assertThat(results.get("t")).isEqualTo(summary);
    assertThat(results.get("h"))
        .isEqualTo(new Snapshot.Bins(summary, List.of(0.0, 4.0, 8.0), List.of(1L, 2L), 0, 0));
    assertThat(results.get("s"))
        .isEqualTo(new Snapshot.Series(List.of(2.0, 4.0), List.of(3.0, 4.5)));
  }

  @Test
  void samplesAtEveryStepGetAPointEachDespiteRounding() {
    Map<String, Object> results =
        run(
            new Sketch()
                .fields("TimeSeries s = new TimeSeries(0.1); int n;")
                .start("after(0, new Tick());")
                .on("s.add(n++); if (n < 90) after(0.1, event);")
                .report("results.put(\"s\", new TimeSeries(0.1).merge(node.s).merge(node.s));"));

    assertThat(((Snapshot.Series) results.get("s")).values()).hasSize(90).endsWith(88.0, 89.0);
  }

  @Test
  void aLargeOffsetAndAConstantLoseNothingInEitherEngine() {
    Map<String, Object> results =
        run(
            new Sketch()
                .fields(
                    """
                    Tally all = new Tally(), even = new Tally(), odd = new Tally(), tenth = new Tally();
                    Level level = new Level(); TimeSeries series = new TimeSeries(100); int ticks;
                    """)
                .start("after(0, new Tick());")
                .on(
                    """
                    for (int i = 0; i < 1000; i++) {
                      double x = 1.7e12 + i % 4;
                      all.add(x); (i % 2 == 0 ? even : odd).add(x); series.add(x); tenth.add(0.1);
                    }
                    level.set(1.7e12 + ticks % 4);
                    if (++ticks < 100) after(0.1, event);
                    """)
                .report(
                    """
                    results.put("all", node.all); results.put("level", node.level);
                    results.put("merged", new Tally().merge(node.even).merge(node.odd));
                    results.put("series", node.series); results.put("tenth", node.tenth);
                    """));

    double mean = 1.7e12 + 1.5;
    for (String name : List.of("all", "merged", "level")) {
      Map<String, Number> figures = ((Snapshot) results.get(name)).figures();
      assertThat(figures.get("mean")).as(name).isEqualTo(mean);
      assertThat(figures.get("deviation").doubleValue()).as(name).isCloseTo(1.11804, within(1e-5));
    }
    assertThat(results.get("series")).isEqualTo(new Snapshot.Series(List.of(0.0), List.of(mean)));
    assertThat(results.get("tenth")).isEqualTo(new Snapshot.Summary(100_000, 0.1, 0, 0.1, 0.1));
  }

  @Test
  void aResourceServesByPriorityAndThenInTurn() {
    Map<String, Object> results =
        run(
            new Sketch()
                .fields("Resource<String> desk = new Resource<>(1); String served = \"\";")
                .start(
                    """
                    desk.request("a"); desk.request("b", 1); desk.request("c", -0.0);
                    desk.request("gone"); desk.request("d"); desk.request("e", -1);
                    desk.withdraw("gone"); after(1, new Tick());
                    """)
                .on("String s = desk.release(); if (s != null) { served += s; after(1, event); }")
                .report(
                    """
                    results.put("served", node.served); results.put("wait", node.desk.waits().mean());
                    results.put("line", node.desk.waiting().mean());
                    results.put("used", node.desk.utilisation());
                    """));

    assertThat(results).isEqualTo(Map.of("served", "ecdb", "wait", 2.0, "line", 1.0, "used", 0.5));
  }

  /** An event far ahead keeps the run from draining before the end time. */
  private static Map<String, Object> run(Sketch sketch) {
    sketch
        .members(
            """
            record To(double value) {}
            static class Idle extends Lp<Tick> {
              protected void start() { after(1000, new Tick()); } protected void on(Tick t) {} }
            """)
        .build("node = new Node(); new Idle();");
    return Engines.sameAsPlain(sketch.trial().until(10).workers(2).check(1), Engines.parallel())
        .outcome()
        .results();
  }

  private static void assertAverage(Object level, double... expected) {
    assertThat(
            ((Snapshot) level)
                .figures().values().stream().mapToDouble(Number::doubleValue).toArray())
        .containsExactly(expected, within(1e-12));
  }
}
