package org.weftsim.itests.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Example;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Sketch;
import org.weftsim.itests.harness.Trial;
import org.weftsim.kernel.run.ParallelEngine;
import org.weftsim.run.Engine;
import org.weftsim.run.Outcome;
import org.weftsim.run.Role;
import org.weftsim.run.StateLocation;

@Timeout(180)
class CrossStateTest {
  private static final CompiledModel MEDDLERS = CompiledModel.ofResource("kernel/Meddlers.java");

  @ParameterizedTest
  @ValueSource(strings = {"bank", "bank-scattered"})
  void theLongerBanksGiveTheirAnswersOnThreads(String name) {
    Example example = Example.named(name);
    Result result = Engines.run(example.trial().workers(2));
    example.assertRight(result);
    assertThat(result.outcome().stats().crossState().rendezvous()).isPositive();
  }

  @Test
  void theBankOfStrangersGivesItsAnswerEveryWay() {
    Example example = Example.named("bank-strangers");
    List<Result> results = new ArrayList<>(Engines.sameAsPlainEveryWay(example.trial()));
    results.add(example.trial().workers(4).run(Engines.oversubscribed(), StateLocation.STOCKS));
    results.forEach(example::assertRight);
    assertThat(results).allMatch(run -> run.outcome().stats().crossState().rendezvous() > 0);
    assertThat(results.get(2).outcome().stats().crossState().suspensions()).isPositive();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5})
  void hundredsOfHostileOrdersGiveThePlainResult(int variant) {
    Trial trial = MEDDLERS.trial().seed(variant).set("lps", 2 + 3 * variant).until(40);
    String expected = trial.set("share", 100 - 15 * variant).plain().observed();
    List<String> checkpoints = Engines.names(Role.CHECKPOINT);
    List<String> savings = Engines.names(Role.SAVING);
    List<Outcome.CrossState> stats = new ArrayList<>();
    for (int seed = 36 * variant; seed < 36 * (variant + 1); seed++) {
      trial.plugin("checkpoint", checkpoints.get(seed % checkpoints.size()));
      trial.plugin("saving", savings.get(seed / 3 % savings.size()));
      trial.plugin("gvt", seed % 7 == 0 ? "barrier" : "async");
      trial.plugin("sync", "cs");
      Engine engine = Engines.tuned(Map.of("cs.inline", seed % 5 == 0 ? 0 : 1));
      Result result = trial.workers(1 + seed % 4).check(seed).run(engine, StateLocation.STOCKS);
      assertThat(result.observed()).as("--check %d", seed).isEqualTo(expected);
      stats.add(result.outcome().stats().crossState());
    }
    assertThat(stats)
        .anyMatch(run -> run.suspensions() > 0 && run.restarts() > 0)
        .anyMatch(run -> run.rendezvous() > run.suspensions());
  }

  @ParameterizedTest
  @CsvSource({"2, full", "2, incremental", "3, auto"})
  void realThreadsGiveThePlainResult(int workers, String checkpoint) {
    Trial trial = MEDDLERS.trial().set("lps", 48).set("share", 20).until(1200).workers(workers);
    trial.plugin("checkpoint", checkpoint);
    Outcome.Stats stats = Engines.sameAsPlain(trial, Engines.oversubscribed()).outcome().stats();
    assertThat(stats.collections()).isPositive();
    Outcome checked = Engines.sameAsPlain(trial.until(100).check(1), Engines.parallel()).outcome();
    assertThat(checked.stats().crossState().suspensions()).isPositive();
  }

  /** Every event needs the other worker's LP, so whichever runs ahead of a cut must wait for it. */
  @Test
  void aPeerOnAnotherThreadSuspendsTheEvent() {
    String on = "next(1).value += 3 * value; after(1, event);";
    Trial trial = ring(2, "after(1 + id() / 2.0, new Tick());", on).until(300);
    Engine engine = Engines.equip(new ParallelEngine(2, Duration.ZERO), Map.of("cs.share", 0));
    Outcome.Stats stats = Engines.sameAsPlain(trial, engine).outcome().stats();
    assertThat(stats.crossState().suspensions()).isPositive();
  }

  @ParameterizedTest
  @CsvSource({"cs, 0", "cs, 1", "glp, 1"})
  void aTimerThatAnUndoneVisitLeftIsNotCancelledInPlaceOfItsNamesake(String sync, int inline) {
    Trial trial =
        new Sketch()
            .members("enum Sign { POKE, RING, CANCELLED }")
            .build("node = new Node(); new Node(); new Node(); new Node();")
            .start("if (id() > 0) after(1, new Tick());")
            .on(
                """
                if (event == Sign.POKE) cancel(after(1, Sign.CANCELLED));
                if (event == Sign.CANCELLED) say(now());
                if (!(event instanceof Tick)) return;
                if (id() == 2) send(node, 0.1, Sign.POKE); else node.after(5, Sign.RING);
                after(2 * random().nextDouble(), event);
                """)
            .trial()
            .until(200)
            .plugin("sync", sync);
    Map<String, Integer> tuning = Map.of("cs.inline", inline, "glp.dependency", 1, "glp.cost", 0);
    long restarts = 0;
    for (int seed = 0; seed < 12; seed++) {
      trial.workers(2 + seed % 3).check(seed);
      Result result = Engines.sameAsPlain(trial, Engines.tuned(tuning));
      restarts += result.outcome().stats().crossState().restarts();
    }
    assertThat(restarts).isPositive();
  }

  @Test
  void aPeerCanBeFinished() {
    assertThat(Engines.sameAsPlainEveryWay(MEDDLERS.trial().set("enough", 150)))
        .allMatch(result -> result.outcome().reason() == Outcome.Reason.FINISHED);
  }

  @Test
  void anEventThatThrowsWhileOthersAreSuspendedFailsAsInThePlainEngine() {
    assertThat(Engines.failsAsPlainEveryWay(MEDDLERS.trial().set("lps", 12).set("doom", 70)))
        .allMatch(result -> result.failure().getMessage().contains("doomed at"));
  }

  @Test
  void collectionsInLittleMemoryLoseNoObjectThatOnlyAnotherLpHolds() {
    Trial trial = MEDDLERS.trial().set("lps", 40).set("words", 7000).until(150).memory(5 << 20);
    assertThat(Engines.sameAsPlainEveryWay(trial))
        .allMatch(result -> result.outcome().stats().collections() > 0);
  }

  private static Trial ring(int lps, String start, String on) {
    return new Sketch()
        .members("static Node[] all;")
        .build("all = new Node[%d]; Arrays.setAll(all, i -> new Node());".formatted(lps))
        .fields("long value = id() + 1; Node next(int n) { return all[(id() + n) % all.length]; }")
        .start(start)
        .on(on)
        .report("for (Node each : all) say(each.value);")
        .trial()
        .plugin("sync", "cs")
        .workers(lps);
  }

  /** A cut would break any deadlock too, so the protocol must get by with few. */
  private static Outcome.Stats resolvedByTheProtocol(Trial trial, long seed) {
    Outcome outcome = Engines.sameAsPlain(trial.check(seed), Engines.parallel()).outcome();
    assertThat(outcome.stats().cuts()).isLessThan(outcome.events() / 20);
    assertThat(outcome.stats().crossState().suspensions()).isGreaterThan(outcome.events() / 8);
    return outcome.stats();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void aCycleOfWaitsGivesWayToItsLowestKey(long seed) {
    String on = "next(2).value += 3 * value; after(3, event);";
    Trial trial = ring(3, "after(1 + id(), new Tick());", on).until(600);
    assertThat(resolvedByTheProtocol(trial, seed).crossState().restarts()).isPositive();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void aCycleOfSimultaneousEventsDoesNotGoRoundForEver(long seed) {
    String on = "next(1).value += 3 * value; after(1, event);";
    Trial trial = ring(4, "after(1, new Tick());", on).until(200);
    assertThat(resolvedByTheProtocol(trial, seed).rollbacks()).isPositive();
  }

  @Test
  void noReplayCrossesARendezvousHoweverSparseTheLogs() {
    // Each LP's chain of plain events is broken by a rendezvous from either side at most 3 apart.
    String on = "value++; if (now() % 3 < 1) next(1).value += 3 * value; after(1, event);";
    Trial trial = ring(2, "after(1 + id() / 2.0, new Tick());", on).until(900).check(1);
    Engine engine = Engines.tuned(Map.of("sparse.interval", 100_000));
    Outcome.Stats stats =
        Engines.sameAsPlain(trial.plugin("saving", "sparse"), engine).outcome().stats();
    assertThat(stats.replayedEvents()).isPositive().isLessThanOrEqualTo(2 * stats.rollbacks());
  }

  @Test
  void oneEventCanReachManyLps() {
    String on =
        "if (id() % 16 == 0) for (Node each : all) each.value += value; value++; after(1, event);";
    Trial trial = ring(48, "after(1, new Tick());", on).until(12);
    Outcome.Stats stats = Engines.sameAsPlainEveryWay(trial).getLast().outcome().stats();
    assertThat(stats.crossState().suspensions()).isGreaterThan(47);
  }

  @Test
  void theStatisticsNameThePairsThatMeetMost() {
    String on =
        "if (id() == 4) next(1).value++; if (id() == 1 && now() < 5) value += next(2).value;";
    Trial trial = ring(6, "after(1, new Tick());", on + "after(1, event);").until(21).workers(1);
    assertThat(Engines.run(trial).outcome().stats().crossState().meetings())
        .containsExactly(new Outcome.Meeting(4, 5, 20), new Outcome.Meeting(1, 3, 4));
  }
}
