package org.weftsim.itests.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Trial;
import org.weftsim.run.Mode;
import org.weftsim.run.Outcome;

/** Windows that need no lookahead, in hostile orders and on threads. */
@Timeout(240)
class StampedWindowTest {
  private static Trial commons() {
    return CompiledModel.ofResource("kernel/Commons.java").trial().mode(Mode.WINDOW);
  }

  private static List<Outcome> underCheck(Trial trial, int seeds) {
    return LongStream.rangeClosed(1, seeds)
        .mapToObj(seed -> Engines.sameAsPlain(trial.check(seed), Engines.parallel()).outcome())
        .toList();
  }

  private static Outcome onThreads(Trial trial) {
    return Engines.sameAsPlain(trial, Engines.oversubscribed()).outcome();
  }

  private static Outcome.Stamped stamped(Outcome outcome) {
    return outcome.stats().windows().stamped();
  }

  private static long sum(List<Outcome> outcomes, ToLongFunction<Outcome.Stamped> count) {
    return outcomes.stream().map(StampedWindowTest::stamped).mapToLong(count).sum();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5, 12})
  void eventsThatShareEverythingConflictAndStillGiveThePlainResult(int workers) {
    List<Outcome> outcomes =
        underCheck(commons().workers(workers).set("curiosity", 2).until(150), 8);

    assertThat(sum(outcomes, Outcome.Stamped::events)).isGreaterThan(2000);
    assertThat(sum(outcomes, Outcome.Stamped::conflicts)).isGreaterThan(100);
    assertThat(sum(outcomes, Outcome.Stamped::undone)).isGreaterThan(100);
    assertThat(sum(outcomes, Outcome.Stamped::stolen)).isPositive();
    assertThat(sum(outcomes, Outcome.Stamped::starts)).isPositive();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4})
  void soTheyDoOnThreads(int workers) {
    Outcome outcome = onThreads(commons().workers(workers).set("lps", 200).until(300));

    assertThat(stamped(outcome).events()).isPositive();
    assertThat(stamped(outcome).deferred()).isPositive();
    assertThat(outcome.stats().crossState().rendezvous()).isPositive();
  }

  /** Each event has four updates of statistics, and three sums. */
  @Test
  void statisticsAndSumsThatNobodyReadsAreDeferred() {
    for (Outcome outcome : underCheck(commons().workers(3).set("meddling", false).until(200), 4)) {
      assertThat(stamped(outcome).events()).isPositive();
      assertThat(stamped(outcome).deferred()).isGreaterThanOrEqualTo(7 * stamped(outcome).events());
    }
  }

  @Test
  void anEventThatLooksAtEveryLpRunsAtACut() {
    List<Outcome> outcomes =
        underCheck(commons().workers(3).set("lps", 600).set("words", 1).until(10), 4);

    assertThat(sum(outcomes, Outcome.Stamped::events)).isPositive();
    assertThat(outcomes).allMatch(outcome -> stamped(outcome).windows() > 10);
  }

  @Test
  void theLastLpToFinishEndsTheRun() {
    List<Outcome> outcomes =
        underCheck(
            commons().workers(4).set("lps", 8).set("meddling", false).set("enough", 40).until(1000),
            60);

    assertThat(outcomes).extracting(Outcome::reason).containsOnly(Outcome.Reason.FINISHED);
    assertThat(sum(outcomes, Outcome.Stamped::events)).isPositive();
  }

  @Test
  void heavyStartsRunOnAllThreadsAndLightOnesDoNot() {
    Trial trial = commons().workers(2).set("lps", 2000).set("words", 1).until(1);

    assertThat(stamped(onThreads(trial)).starts()).isZero();
    assertThat(stamped(onThreads(trial.set("preparation", 50_000))).starts()).isGreaterThan(1500);
  }

  @Test
  void lpsThatTalkAreMovedTogether() {
    Trial cliques = CompiledModel.ofResource("kernel/Cliques.java").trial().mode(Mode.WINDOW);
    Outcome outcome = onThreads(cliques.workers(2));

    assertThat(outcome.stats().sharing().moves()).isGreaterThanOrEqualTo(32);
    assertThat(underCheck(cliques.workers(4).until(20), 3))
        .allMatch(checked -> checked.stats().sharing().moves() > 0);
  }
}
