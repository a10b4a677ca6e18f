package org.weftsim.itests.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.itests.harness.Sketch;
import org.weftsim.itests.harness.Trial;
import org.weftsim.run.Engine;
import org.weftsim.run.Mode;
import org.weftsim.run.Outcome;
import org.weftsim.run.RunFailure;

@Timeout(180)
class MemoryTest {
  private static final long MB = 1 << 20;

  private static Sketch ring(int lps, String on) {
    return new Sketch()
        .members("static Node[] all; @State static class Link { Link next; long[] data; }")
        .build("all = new Node[%d]; Arrays.setAll(all, i -> new Node());".formatted(lps))
        .fields("Link kept; long sum;")
        .start("after(random().nextDouble(), new Tick());")
        .on(on + " send(all[random().nextInt(all.length)], random().nextDouble(), event);")
        .report("results.put(\"sum\", Arrays.stream(all).mapToLong(n -> n.sum).sum());");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void gigabytesOfGarbageFitInLittleMemory(int workers) {
    // 16 LPs, two events for each in a unit of time, 64 KB for each event: over 2 GB.
    Trial trial =
        ring(16, "kept = new Link(); kept.data = new long[8192]; sum += ++kept.data[7];")
            .trial()
            .until(1100)
            .memory(64 * MB)
            .workers(workers);
    Outcome outcome = Engines.sameAsPlain(trial, Engines.parallel()).outcome();
    assertThat(outcome.events() * 8192 * Long.BYTES).isGreaterThan(2048 * MB);
    assertThat(outcome.stats().peakBytes()).isLessThanOrEqualTo(64 * MB);
  }

  @Test
  void smallSurvivorsDoNotPinTheRoomOfGarbage() {
    String on =
        "Link link = new Link(); link.data = new long[32_000]; link = new Link();"
            + " link.next = kept; link.data = new long[40 + (int) sum++ * 40]; kept = link;";
    Trial trial = ring(400, on).trial().until(2).memory(16 * MB);
    assertThat(Engines.sameAsPlainEveryWay(trial))
        .allMatch(result -> result.outcome().stats().collections() > 0);
  }

  @Test
  void stateThatLeavesNoRoomForLogsStillRuns() {
    Trial trial =
        ring(
                2,
                "if (kept == null) { kept = new Link(); kept.data = new long[1_400_000]; }"
                    + " sum += kept.data[random().nextInt(1_400_000)] += sum + 1;")
            .trial()
            .until(2000)
            .memory(32 * MB);
    assertThat(Engines.sameAsPlainEveryWay(trial))
        .allMatch(result -> result.outcome().reason() == Outcome.Reason.UNTIL);
  }

  @Test
  void aWorkerThatNothingHoldsBackDoesNotExhaustMemory() {
    Trial trial =
        new Sketch()
            .build("node = new Node(); new Node();")
            .fields("long[] table = new long[2000];")
            .start("after(1, new Tick());")
            .on("table[0]++; after(id() == 0 ? 1e-4 : 1, event);")
            .trial()
            .until(20)
            .memory(4 * MB)
            .workers(2)
            .plugin("checkpoint", "full")
            .plugin("saving", "sparse");
    Engine reckless = Engines.tuned(Map.of("ltf.lead", 8192, "sparse.interval", 1));
    assertThat(Engines.sameAsPlain(trial, reckless).outcome().stats().checkpoints()).isPositive();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void cancelledTimersDoNotPileUp(int workers) {
    Trial trial =
        ring(8, "cancel(timer); timer = after(1e9, event);")
            .fields("TimerId timer; long sum;")
            .trial()
            .until(10_000)
            .memory(4 * MB)
            .workers(workers);
    Outcome outcome = Engines.sameAsPlain(trial, Engines.parallel()).outcome();
    assertThat(outcome.events() * 64).as("the bytes of all timers").isGreaterThan(2 * 4 * MB);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void stateThatDoesNotFitNamesTheLargestLpsAndTypes(int workers) {
    String on =
        "Link link = new Link(); link.next = kept; kept = link;"
            + " link.data = new long[id() == 5 ? 4000 : 10];";
    RunFailure failure =
        Engines.run(ring(8, on).trial().memory(16 * MB).workers(workers)).failure();
    assertThat(failure.kind()).isEqualTo(RunFailure.Kind.RESOURCE);
    assertThat(failure.getMessage())
        .contains("--memory")
        .containsPattern("largest LPs:\\n.*LP 5 \\(.*Node\\)")
        .containsPattern("largest types:\\n.*long\\[\\]");
  }

  @Test
  void aLoopThatFillsTheJavaHeapWithArraysSoonRunsOutOfFuel() {
    Trial trial =
        ring(2, "for (int i = 0; i < 40; i++) sum += new byte[1 << 20].length;")
            .trial()
            .until(3)
            .mode(Mode.TIMEWARP)
            .workers(2)
            .check(1);
    assertThat(Engines.sameAsPlain(trial, Engines.parallel()).outcome().stats().deferredEvents())
        .isPositive();
  }

  @Test
  void eventsThatMultiplyForEverEndWithTheirNumber() {
    Trial trial = ring(4, "after(1, event);").trial().memory(8 * MB).workers(2);
    RunFailure failure = Engines.run(trial).failure();
    assertThat(failure.kind()).isEqualTo(RunFailure.Kind.RESOURCE);
    assertThat(failure.getMessage()).containsPattern("Pending events: \\d{6}");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"for (;;) new Node();", "node = new Node(); for (;;) node.kept = new Link();"})
  void aBuildThatDoesNotFitIsRefusedPromptly(String build) {
    RunFailure failure = Engines.run(ring(1, "").build(build).trial().memory(8 * MB)).failure();
    assertThat(failure.kind()).isEqualTo(RunFailure.Kind.RESOURCE);
    assertThat(failure).hasMessageContaining("--memory");
  }
}
