package org.weftsim.itests.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.example.undo.UndoCheckpointing;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Sketch;
import org.weftsim.itests.harness.Trial;
import org.weftsim.kernel.plugin.Provider;
import org.weftsim.kernel.run.ParallelEngine;
import org.weftsim.run.Engine;
import org.weftsim.run.Mode;
import org.weftsim.run.Outcome;
import org.weftsim.run.Plan;
import org.weftsim.run.Role;
import org.weftsim.run.Run;
import org.weftsim.run.StateLocation;
import org.weftsim.run.Steering;

/** What a window does, in hostile orders. */
@Timeout(180)
class WindowTest {
  private static final int SEEDS = 8;
  static final int UNDONE_BY_CANCELS = 1;
  static final Map<String, Integer> NO_SHARING = Map.of("cs.share", 0, "glp.share", 0);

  static Trial relay(String spoiler) {
    return CompiledModel.ofResource("kernel/Relay.java").trial().set("spoiler", spoiler);
  }

  /** Compares hostile orders with the sequential engine, and returns the windows of each. */
  private static List<Outcome.Windows> underCheck(Trial trial) {
    return underCheck(trial, Engines.parallel());
  }

  private static List<Outcome.Windows> underCheck(Trial trial, Engine engine) {
    return underCheck(trial, engine, SEEDS);
  }

  private static List<Outcome.Windows> underCheck(Trial trial, Engine engine, int seeds) {
    String expected = trial.plain().observed();
    List<Outcome.Windows> windows = new ArrayList<>();
    for (int seed = 0; seed < seeds; seed++) {
      Result result = trial.workers(2 + seed % 3).check(seed).run(engine, StateLocation.STOCKS);
      assertThat(result.observed()).as("seed %d", seed).isEqualTo(expected);
      windows.add(result.outcome().stats().windows());
    }
    return windows;
  }

  /** Returns an engine that swaps at so many times, since a window may start from each cut. */
  private static Engine cutting(Engine engine, int cuts, double period) {
    List<Plan.Swap> swaps =
        IntStream.range(0, cuts)
            .mapToObj(cut -> new Plan.Swap(cut * period + 0.9, "gvt", "async"))
            .toList();
    return (model, settings) ->
        engine.start(model, settings.with(new Plan(swaps, false).in(Mode.AUTO)));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void timersOutputAndGrowingStateSurviveWindowsThatStandOrAreUndone(boolean ties) {
    Trial trial = relay("NONE").set("ties", ties).until(200);
    assertThat(underCheck(trial, cutting(Engines.parallel(), 20, 9)))
        .anyMatch(windows -> windows.events() > 100)
        .anyMatch(windows -> windows.undone() > UNDONE_BY_CANCELS);
  }

  /** Echoes fall into the open window, into a crowded cell, far ahead, or never. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "random().nextDouble() * random().nextDouble()",
        "Math.floor(now()) + 2 - now()",
        "Math.floor(now()) + 2 - now() + random().nextInt(3) * 1e-9",
        "Math.scalb(1.0, random().nextInt(-30, 14))",
        "random().nextInt(64) == 0 ? Double.POSITIVE_INFINITY : 0"
      })
  void eventsKeepTheirOrderWhereverAWindowKeepsThem(String delay) {
    Trial trial = echoes(delay).until(50.3);
    assertThat(underCheck(trial, cutting(Engines.tuned(NO_SHARING), 20, 2.45)))
        .anyMatch(windows -> windows.events() > 1000);
  }

  /** With so little memory, the piles reach 32 lookaheads ahead at most. */
  @Test
  void anEventBeyondTheLastPileWaitsForItsWindow() {
    Trial trial = echoes("random().nextDouble(70)").memory(4 << 20).until(250);
    assertThat(underCheck(trial, Engines.tuned(NO_SHARING)))
        .anyMatch(windows -> windows.events() > 5000);
  }

  @Test
  void theFirstCancelOfARunFindsATimerThatAWindowHasSet() {
    Trial trial =
        new Sketch()
            .members("static Node[] all; record Ring() {}")
            .build("all = new Node[16]; Arrays.setAll(all, i -> new Node());")
            .fields("TimerId timer; long rung;")
            .start("send(this, 1, new Tick());")
            .on(
                """
                if (event instanceof Ring) { rung++; return; }
                if (now() > 24) cancel(timer);
                timer = after(1.5, new Ring());
                send(this, 1, event);
                """)
            .report("results.put(\"rung\", Arrays.stream(all).mapToLong(n -> n.rung).sum());")
            .trial()
            .until(60);
    // No delay falls short here, so only that cancel undoes a window.
    assertThat(underCheck(trial, cutting(Engines.parallel(), 4, 7), 5 * SEEDS))
        .anyMatch(windows -> windows.undone() == 1 && windows.events() > 0)
        .allMatch(windows -> windows.undone() <= 1);
  }

  /** Each hop also sends two echoes within its worker. */
  private static Trial echoes(String delay) {
    return new Sketch()
        .members("static Node[] all; record Echo(long sum) {}")
        .build("all = new Node[120]; Arrays.setAll(all, i -> new Node());")
        .fields("long sum;")
        .start("send(this, 1, new Tick());")
        .on(
            """
            sum = 31 * sum + Double.hashCode(now());
            if (event instanceof Echo(long other)) { sum ^= other; return; }
            for (int i = 0; i < 2; i++) send(all[id() ^ i], %s, new Echo(sum + i));
            send(all[random().nextInt(120)], 1 + random().nextInt(4) / 4.0, event);
            """
                .formatted(delay))
        .report("results.put(\"sum\", Arrays.stream(all).mapToLong(n -> n.sum).sum());")
        .trial();
  }

  @ParameterizedTest
  @ValueSource(strings = {"SHORT_DELAY", "NO_DELAY", "PEER", "STATIC"})
  void anEventThatAWindowCannotRunUndoesIt(String spoiler) {
    assertThat(underCheck(relay(spoiler).until(600)))
        .anyMatch(windows -> windows.events() > 0)
        .anyMatch(windows -> windows.undone() > UNDONE_BY_CANCELS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"STOP", "FINISH"})
  void aRunEndsAtTheSameEvent(String spoiler) {
    Trial trial = relay(spoiler).set("period", 40).until(1000);
    assertThat(trial.plain().outcome().endTime()).isEqualTo(120);
    assertThat(underCheck(trial)).anyMatch(windows -> windows.events() > 0);
  }

  /** An LP that runs ahead of its warning cancels a timer that should ring, and finishes early. */
  @Test
  void nothingStandsThatWasDoneAheadOfALateEvent() {
    Trial trial =
        new Sketch()
            .members("static Node[] all; record Warn() {} record Ring() {}")
            .build("all = new Node[64]; Arrays.setAll(all, i -> new Node());")
            .fields("TimerId[] rings = new TimerId[64]; boolean warned; int round; long rung;")
            .start(
                """
                for (int i = 0; i < 64; i++) rings[i] = after(3 * i + 3.5, new Ring());
                send(this, id() == 0 ? 3 : 3.25, new Tick());
                """)
            .on(
                """
                if (event instanceof Ring) { rung++; return; }
                if (event instanceof Warn) { warned = true; return; }
                if (id() == 0) for (Node node : all) send(node, 0, new Warn());
                else if (!warned) cancel(rings[round]);
                warned = false;
                if (round++ == id()) finish(); else send(this, 3, event);
                if (id() == 0 && round == 1) send(this, 3, event);
                """)
            .report("results.put(\"rung\", Arrays.stream(all).mapToLong(n -> n.rung).sum());")
            .trial();

    assertThat(trial.until(300).plain().outcome().endTime()).isEqualTo(192.25);
    assertThat(underCheck(trial, cutting(Engines.parallel(), 200, 1)))
        .allMatch(windows -> windows.undone() > 5);
  }

  @Test
  void aFailureKeepsItsMessageAndTheOutputBeforeIt() throws InterruptedException {
    Trial trial = relay("THROW").set("period", 40).until(1000);
    assertThat(trial.plain().failure()).hasMessageContaining("ArithmeticException");
    String expected = trial.plain().observed();
    for (int seed = 0; seed < SEEDS; seed++) {
      Run run =
          Engines.parallel()
              .start(
                  trial.model().load(StateLocation.STOCKS),
                  trial
                      .mode(Mode.WINDOW)
                      .workers(2)
                      .check(seed)
                      .settings(OutputStream.nullOutputStream(), OutputStream.nullOutputStream())
                      .with(new Plan(List.of(), true).in(Mode.WINDOW)));
      assertThat(windowsBeforeFailure(run, 120).events()).isPositive();
      assertThat(Engines.run(trial).observed()).isEqualTo(expected);
    }
  }

  /**
   * A failed run has no statistics, so this takes them at a pause just before the failing event.
   */
  private static Outcome.Windows windowsBeforeFailure(Run run, double time)
      throws InterruptedException {
    Steering steering = run.steering().orElseThrow();
    steering.runTo(time - 1);
    Outcome.Windows before = steering.awaitHalt().stats().windows();
    steering.runTo(Double.POSITIVE_INFINITY);
    assertThatThrownBy(run::await).hasMessageContaining("failed at time " + time);
    Outcome.Windows atFailure = steering.status().stats().windows();
    // A window with buckets is undone for the failing event, and a stamped one ends before it.
    assertThat(atFailure.undone() + atFailure.stamped().windows())
        .isGreaterThan(before.undone() + before.stamped().windows());
    return atFailure;
  }

  /**
   * Beyond eight, workers meet in a tree and ring each other's bells; beyond 64 they share those.
   */
  @ParameterizedTest
  @ValueSource(ints = {9, 70})
  void manyWorkersLookOnlyAtThoseThatHaveSent(int workers) {
    Trial phold =
        CompiledModel.ofResource("examples/Phold.java")
            .trial()
            .set("lps", 280)
            .until(30)
            .workers(workers);
    long inBuckets = 0;
    for (int seed = 0; seed < 3; seed++) {
      Result windows = Engines.sameAsPlain(phold.mode(Mode.WINDOW).check(seed), Engines.parallel());
      inBuckets += windows.outcome().stats().windows().events();
      Result timeWarp = Engines.sameAsPlain(phold.mode(Mode.TIMEWARP), Engines.parallel());
      assertThat(timeWarp.outcome().stats().antiMessages()).isPositive();
    }
    assertThat(inBuckets).isGreaterThan(500);
  }

  @Test
  void lpsMoveBetweenWindowsUnlessSharingIsOff() {
    Trial trial = echoes("0.5").until(40).mode(Mode.WINDOW).workers(3);
    long moves = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      trial.check(seed);
      moves += Engines.sameAsPlain(trial, Engines.parallel()).outcome().stats().sharing().moves();
      assertThat(
              Engines.sameAsPlain(trial, Engines.tuned(NO_SHARING))
                  .outcome()
                  .stats()
                  .sharing()
                  .moves())
          .isZero();
    }
    assertThat(moves).isPositive();
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "full", "incremental", "undo"})
  void everyCheckpointPluginRestoresAnAbortedWindow(String name) {
    ParallelEngine engine = Engines.parallel();
    engine.catalog().add(new Provider(Role.CHECKPOINT, "undo", -1, new UndoCheckpointing()));
    Trial trial = relay("PEER").until(200).mode(Mode.WINDOW).plugin("checkpoint", name);
    assertThat(underCheck(trial, engine))
        .allMatch(windows -> windows.events() > 100 && windows.undone() > UNDONE_BY_CANCELS);
  }
}
