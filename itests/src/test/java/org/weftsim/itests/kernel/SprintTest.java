package org.weftsim.itests.kernel;

import static org.assertj.core.api.Assertions.assertThat;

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
import org.weftsim.engine.Outcome;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Trial;
import org.weftsim.kernel.ParallelEngine;
import org.weftsim.weaver.Mode;

@Timeout(180)
class SprintTest {
  private static final int SEEDS = 8;
  private static final int TRIES = 20;

  private static Trial relay(String spoiler) {
    return CompiledModel.ofResource("kernel/Relay.java").trial().set("spoiler", spoiler);
  }

  /** Compares hostile orders with the sequential engine, and returns the sprints of each. */
  private static List<Outcome.Sprints> underCheck(Trial trial) {
    String expected = trial.plain().observed();
    List<Outcome.Sprints> sprints = new ArrayList<>();
    for (int seed = 0; seed < SEEDS; seed++) {
      Result result = Engines.run(trial.workers(2 + seed % 3).check(seed));
      assertThat(result.observed()).as("seed %d", seed).isEqualTo(expected);
      result.ended().ifPresent(outcome -> sprints.add(outcome.stats().sprints()));
    }
    return sprints;
  }

  /** Whether a run sprints depends on the clock, so this repeats it until it has. */
  private static void onThreads(Trial trial, Predicate<Outcome.Sprints> enough) {
    String expected = trial.plain().observed();
    List<Outcome.Sprints> sprints = new ArrayList<>();
    while (sprints.size() < TRIES && sprints.stream().noneMatch(enough)) {
      Result result = trial.run(twoCores(), Mode.PARALLEL);
      assertThat(result.observed()).isEqualTo(expected);
      sprints.add(result.outcome().stats().sprints());
    }
    assertThat(sprints).anyMatch(enough);
  }

  private static ParallelEngine twoCores() {
    return Engines.equip(new ParallelEngine(2, Duration.ZERO), Map.of());
  }

  private static Trial phold() {
    return CompiledModel.ofResource("examples/Phold.java").trial().set("population", 4);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void timersOutputAndGrowingStateSurviveSprintsThatStandOrAreUndone(boolean ties) {
    assertThat(underCheck(relay("NONE").set("ties", ties).until(200)))
        .anyMatch(sprints -> sprints.events() > 100)
        .anyMatch(sprints -> sprints.undone() > 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"SHORT_DELAY", "NO_DELAY", "PEER", "STATIC"})
  void anEventThatASprintCannotRunUndoesIt(String spoiler) {
    assertThat(underCheck(relay(spoiler).until(600)))
        .anyMatch(sprints -> sprints.events() > 0)
        .anyMatch(sprints -> sprints.undone() > 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"STOP", "FINISH"})
  void aRunEndsAtTheSameEvent(String spoiler) {
    Trial trial = relay(spoiler).set("period", 40).until(1000);
    assertThat(trial.plain().outcome().endTime()).isEqualTo(120);
    assertThat(underCheck(trial)).anyMatch(sprints -> sprints.events() > 0);
  }

  @Test
  void aFailureKeepsItsMessageAndTheOutputBeforeIt() {
    Trial trial = relay("THROW").set("period", 40).until(1000);
    assertThat(trial.plain().failure()).hasMessageContaining("ArithmeticException");
    assertThat(underCheck(trial)).isEmpty();
  }

  @Test
  @Tag("alone")
  void leftToItselfARunOfLightEventsSprintsOnBothThreads() {
    // The first sprint is a sample on one thread.
    onThreads(phold().until(400), sprints -> sprints.committed() > 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"SHORT_DELAY", "PEER"})
  @Tag("alone")
  void threadsGoBackTogether(String spoiler) {
    Trial trial = relay(spoiler).set("lps", 64).set("tokens", 8).set("leisure", 100);
    trial.set("period", 400).until(900);
    onThreads(trial, sprints -> sprints.committed() > 1 && sprints.undone() > 0);
  }

  @Test
  void aRunThatNamesAPluginUsesItThroughout() {
    Trial trial = phold().until(20).workers(2).plugin("checkpoint", "full");
    Outcome.Stats stats = Engines.sameAsPlain(trial, twoCores()).outcome().stats();
    assertThat(stats.sprints()).isEqualTo(new Outcome.Sprints(0, 0, 0));
    assertThat(stats.checkpoints()).isPositive();
  }
}
