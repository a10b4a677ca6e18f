package org.weftsim.itests.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.weftsim.itests.kernel.WindowTest.NO_SHARING;
import static org.weftsim.itests.kernel.WindowTest.UNDONE_BY_CANCELS;
import static org.weftsim.itests.kernel.WindowTest.relay;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Sketch;
import org.weftsim.itests.harness.Trial;
import org.weftsim.kernel.run.ParallelEngine;
import org.weftsim.run.Outcome;
import org.weftsim.run.StateLocation;

/** When a run on real threads windows, and moves its LPs. */
@Timeout(180)
@Tag("alone")
class WindowThreadsTest {
  private static final int TRIES = 20;

  /** Whether a run windows depends on the clock, so this repeats it until it has. */
  private static void onThreads(Trial trial, Predicate<Outcome.Stats> enough) {
    String expected = trial.plain().observed();
    List<Outcome.Stats> runs = new ArrayList<>();
    while (runs.size() < TRIES && runs.stream().noneMatch(enough)) {
      Result result = trial.run(twoCores(), StateLocation.STOCKS);
      assertThat(result.observed()).isEqualTo(expected);
      runs.add(result.outcome().stats());
    }
    assertThat(runs).anyMatch(enough);
  }

  private static ParallelEngine twoCores() {
    return Engines.equip(new ParallelEngine(2, Duration.ZERO), Map.of());
  }

  private static Trial phold() {
    return CompiledModel.ofResource("examples/Phold.java").trial().set("population", 4);
  }

  @Test
  void leftToItselfARunOfLightEventsWindowsOnBothThreads() {
    // The first window is a sample on one thread.
    onThreads(phold().until(400), stats -> stats.windows().committed() > 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"SHORT_DELAY", "PEER"})
  void threadsGoBackTogether(String spoiler) {
    Trial trial = relay(spoiler).set("lps", 64).set("tokens", 8).set("leisure", 100);
    trial.set("period", 400).until(900);
    onThreads(
        trial,
        stats -> stats.windows().committed() > 1 && stats.windows().undone() > UNDONE_BY_CANCELS);
  }

  @Test
  void windowsGoOnAtOnceAfterTheFirstCancel() {
    onThreads(
        lopsided("if (now() > 20) cancel(after(3, new Nudge()));").until(500),
        stats -> stats.windows().undone() == UNDONE_BY_CANCELS && stats.eventsAtCuts() < 10_000);
  }

  /** Nearly all events are in the first quarter of the LPs. The statement runs in each. */
  private static Trial lopsided(String statement) {
    return new Sketch()
        .members("static Node[] all; record Nudge() {}")
        .build("all = new Node[1024]; Arrays.setAll(all, i -> new Node());")
        .fields("long sum;")
        .start("send(this, 1, new Tick());")
        .on(
            """
            sum = 31 * sum + Double.hashCode(now());
            if (event instanceof Nudge) return;
            %s
            int to = random().nextInt(random().nextInt(16) == 0 ? 1024 : 256);
            send(all[to], 1 + random().nextDouble(), event);
            """
                .formatted(statement))
        .report("results.put(\"sum\", Arrays.stream(all).mapToLong(n -> n.sum).sum());")
        .trial();
  }

  @Test
  void lpsMoveBetweenWindowsToLevelTheLoad() {
    onThreads(
        lopsided("").until(4000), stats -> stats.sharing().moves() > 100 && stats.cuts() == 0);
  }

  @Test
  void aMoveThatPartsCloseLpsIsTakenBackAndWindowsGoOn() {
    Trial trial = lopsided("send(all[id() ^ 511], 0, new Nudge());").until(2500);
    onThreads(
        trial,
        stats ->
            stats.sharing().moves() > 0
                && stats.windows().undone() == 1
                && stats.eventsAtCuts() < 10_000);
  }

  @Test
  void noLpMovesBetweenWindowsIfSharingIsOff() {
    ParallelEngine engine = Engines.equip(new ParallelEngine(2, Duration.ZERO), NO_SHARING);
    Outcome.Stats stats = Engines.sameAsPlain(lopsided("").until(4000), engine).outcome().stats();
    assertThat(stats.windows().committed()).isPositive();
    assertThat(stats.sharing().moves()).isZero();
  }

  @Test
  void aRunThatNamesAPluginUsesItThroughout() {
    Trial trial = phold().until(20).workers(2).plugin("checkpoint", "full");
    Outcome.Stats stats = Engines.sameAsPlain(trial, twoCores()).outcome().stats();
    assertThat(stats.windows()).isEqualTo(new Outcome.Windows(0, 0, 0));
    assertThat(stats.checkpoints()).isPositive();
  }
}
