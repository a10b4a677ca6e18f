package org.weftsim.itests.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Sketch;
import org.weftsim.itests.harness.Trial;
import org.weftsim.itests.ranks.Jobs;
import org.weftsim.kernel.run.ParallelEngine;
import org.weftsim.run.Engine;
import org.weftsim.run.Mode;
import org.weftsim.run.OneCoreReason;
import org.weftsim.run.Outcome;
import org.weftsim.run.RunFailure;
import org.weftsim.run.StateLocation;

/** Which modes the options lead to. What the default measures is tested on a fake clock. */
@Timeout(120)
class ModeTest {
  private static final Engine TWO_CORES =
      Engines.equip(new ParallelEngine(2, Duration.ZERO), Map.of());

  private static Trial phold() {
    return CompiledModel.ofResource("examples/Phold.java").trial().until(30);
  }

  private static Outcome.Modes modesOf(Trial trial) {
    Result result = trial.run(TWO_CORES);
    assertThat(result.observed()).isEqualTo(trial.plain().observed());
    Outcome.Modes modes = result.outcome().stats().modes();
    assertThat(modes.total()).isEqualTo(result.outcome().events());
    return modes;
  }

  @ParameterizedTest
  @EnumSource(names = "AUTO", mode = EnumSource.Mode.EXCLUDE)
  void aNamedModeWinsOverWorkersAndPlugins(Mode mode) {
    for (Trial trial :
        List.of(
            phold(),
            phold().workers(1),
            phold().workers(2).plugin("saving", "forced"),
            phold().workers(3).check(5))) {
      Outcome.Modes modes = modesOf(trial.mode(mode));
      assertThat(modes.events().get(mode)).isGreaterThan(modes.total() / 2);
      // What a mode cannot run itself runs at a cut.
      assertThat(modes.events().get(mode) + (mode == Mode.SEQUENTIAL ? 0 : modes.sequential()))
          .isEqualTo(modes.total());
    }
  }

  @Test
  void workersKeepARunToTheParallelModes() {
    Outcome.Modes modes =
        modesOf(CompiledModel.ofResource("kernel/Relay.java").trial().until(100).workers(2));
    assertThat(modes.plain()).isZero();
    assertThat(modes.timewarp()).isPositive();
  }

  @Test
  void oneWorkerRunsEventsOneByOneInStocks() {
    Outcome.Modes modes = modesOf(phold().workers(1));
    assertThat(modes.sequential()).isEqualTo(modes.total());
    assertThat(modes.oneCore()).contains(OneCoreReason.CHOSEN);
  }

  @Test
  void namingAPluginMeansTimeWarp() {
    for (Trial trial :
        List.of(
            phold().plugin("checkpoint", "full"), phold().swap(10, "gvt", "barrier").check(1))) {
      Outcome.Modes modes = modesOf(trial);
      assertThat(modes.timewarp()).isGreaterThan(modes.total() / 2);
      assertThat(modes.window() + modes.plain()).isZero();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "long sum; double[] table = new double[9];  | STOCKS",
        "Tally waits = new Tally();                 | STOCKS",
        "record Pair(int a, Node b) {} Pair pair;   | STOCKS",
        "String[] names;                            | STOCKS",
        "record Link(Link next) {} Link chain;      | STOCKS",
        "List<Integer> queue = new StateList<>();   | HEAP",
        "List<Integer> queue = new ArrayList<>();   | HEAP",
        "static class Job { Job next; } Job job;    | STOCKS",
        "static class A {} static class B extends A { List<A> all; } A a; | HEAP"
      })
  void theKindOfStateMakesTheFirstGuess(String fields, StateLocation expected) {
    Trial trial = new Sketch().fields(fields).start("send(this, 1, new Tick());").trial();
    assertThat(modesOf(trial).plain()).isEqualTo(expected == StateLocation.HEAP ? 1 : 0);
  }

  @Test
  void aModelThatReadsAFileInAStaticInitializerNeverMoves() {
    Trial trial =
        new Sketch()
            .members("static boolean there = Files.exists(Path.of(\"/\"));")
            .start("send(this, 1, new Tick());")
            .on("send(this, 1, event);")
            .trial()
            .until(500);
    assertThat(modesOf(trial.check(2)).handOvers()).isZero();
    RunFailure failure =
        trial.mode(Mode.TIMEWARP).swap(5, Mode.ROLE, "plain").run(TWO_CORES).failure();
    assertThat(failure.kind()).isEqualTo(RunFailure.Kind.USAGE);
    assertThat(failure).hasMessageContaining("static initializer");
  }

  @Test
  void ranksChangeTheirModeAndRefuseTheJavaHeap() {
    Trial trial =
        phold().until(6).set("lps", 64).mode(Mode.SEQUENTIAL).swap(3, Mode.ROLE, "timewarp");
    Result result = Jobs.checked(trial, 2, 1);
    assertThat(result.observed()).isEqualTo(trial.plain().observed());
    Outcome.Modes modes = result.outcome().stats().modes();
    assertThat(List.of(modes.sequential(), modes.timewarp()))
        .allMatch(events -> events > modes.total() / 4);
    assertThat(Jobs.checked(phold().mode(Mode.PLAIN), 2, 1).failure())
        .hasMessageContaining("ranks have no mode 'plain'");
  }
}
