package org.weftsim.itests.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Sketch;
import org.weftsim.itests.harness.Trial;
import org.weftsim.kernel.run.ParallelEngine;
import org.weftsim.run.Mode;
import org.weftsim.run.Outcome;
import org.weftsim.run.RunFailure;

/** Near its memory limit a run slows down gently, or ends. */
@Timeout(180)
class GarbageTest {
  private static final long MB = 1 << 20;

  private static Outcome.Stats stats(Trial trial) {
    return Engines.sameAsPlain(trial, Engines.parallel()).outcome().stats();
  }

  @ParameterizedTest
  @EnumSource(names = {"SEQUENTIAL", "WINDOW", "TIMEWARP"})
  void fromTwiceTheLiveStateOnCollectionsAreTwoOrThreeTimesAsManyAtMost(Mode mode) {
    // Each link takes 96 bytes with its array, and each of the 64 LPs keeps 8 KB besides.
    long live = 3 * MB + 64 * 8192;
    Trial trial =
        CompiledModel.ofResource("memory/Litter.java")
            .trial()
            .set("links", 3 * MB / 96)
            .set("waste", 1024)
            .set("shared", true)
            .until(100)
            .mode(mode)
            .workers(2)
            .check(1);
    Outcome.Stats ample = stats(trial.memory(1024 * MB));
    assertThat(ample.collections()).isGreaterThan(10);
    assertThat(ample.modes().events().get(mode)).isPositive();
    for (int times : new int[] {2, 4}) {
      Outcome.Stats tight = stats(trial.memory(times * live));
      // Time Warp's logs share the room with the garbage.
      int halves = mode == Mode.TIMEWARP ? 7 : 5;
      assertThat(tight.collections())
          .as("%s", times)
          .isLessThanOrEqualTo(halves * ample.collections() / 2);
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void aReplayMakesItsValuesAgainThoughSpeculationHasFilledTheMemory(long order) {
    Trial trial =
        new Sketch()
            .members("static Node[] all;")
            .build("all = new Node[8]; Arrays.setAll(all, i -> new Node());")
            .fields("String note; long[] kept = new long[16_000];")
            .start("after(0, new Tick());")
            .on(
                """
                note = "x".repeat(8000 + id());
                send(all[random().nextInt(8)], random().nextDouble(), event);
                """)
            .trial()
            .until(200)
            .plugin("saving", "sparse")
            .plugin("checkpoint", "full")
            .workers(7)
            .check(order)
            .memory(4 * MB);

    ParallelEngine engine = Engines.tuned(Map.of("sparse.interval", 3, "ltf.lead", 8192));

    assertThat(Engines.sameAsPlain(trial, engine).outcome().stats().replayedEvents()).isPositive();
  }

  @Test
  void aWindowIsNoLongerThanItsGarbageAllows() {
    Trial trial =
        new Sketch()
            .build("new Node(); new Node();")
            .fields("long[] scratch;")
            .start("after(0, new Tick());")
            .on("scratch = new long[256]; after(id() == 0 ? 0.001 : 1, event);")
            .trial()
            .until(60);
    Outcome.Stats stats = stats(trial.mode(Mode.WINDOW).workers(2).memory(32 * MB));
    assertThat(stats.windows().committed()).isPositive();
    assertThat(stats.windows().undone()).isZero();
  }

  @Test
  void aProcessThatCouldRaceAheadLeavesMostOfTheMemoryAlone() {
    Trial trial = CompiledModel.ofResource("memory/Runaway.java").trial().until(10);
    assertThat(stats(trial.mode(Mode.WINDOW).workers(2).memory(16 * MB)).peakBytes())
        .isLessThan(12 * MB);
  }

  @Test
  void aStartThatMakesAllTheStateLeavesTheRoomToGarbage() {
    Trial trial =
        new Sketch()
            .fields("long[] kept; long[] scratch;")
            .start("kept = new long[1 << 20]; after(1, kept);")
            .on("scratch = new long[1024]; after(1, event);")
            .trial()
            .until(10_000)
            .workers(1)
            .memory(16 * MB);
    assertThat(stats(trial).collections())
        .as("80 MB of garbage, in a stock that is not private")
        .isBetween(10L, 20L);
  }

  @Test
  void eventsThatEachTakeMuchOfTheRoomFit() {
    Trial trial =
        new Sketch()
            .members("static Node[] all;")
            .build("all = new Node[8]; Arrays.setAll(all, i -> new Node());")
            .fields("long[] kept; long[] scratch;")
            .start("kept = new long[1 << 17]; after(id(), new Tick());")
            .on("scratch = new long[400_000]; scratch = null; after(8, event);")
            .trial()
            .until(48)
            .workers(1)
            .memory(16 * MB);
    assertThat(stats(trial).collections()).isGreaterThan(15);
  }

  @Test
  void aRunThatCouldDoLittleButCollectEndsAndSaysSo() {
    Trial trial =
        new Sketch()
            .members("@State static class Link { Link next; Link(Link n) { next = n; } }")
            .fields("Link kept; long[] scratch;")
            .start("for (int i = 0; i < 980_000; i++) kept = new Link(kept); after(1, new Tick());")
            .on("scratch = new long[4000]; after(1, event);")
            .trial()
            .workers(1)
            .memory(16 * MB);
    RunFailure failure = Engines.run(trial).failure();
    assertThat(failure.kind()).isEqualTo(RunFailure.Kind.RESOURCE);
    assertThat(failure).hasMessageContainingAll("little but collect", "raise --memory", "Link");
  }
}
