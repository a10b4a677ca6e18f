package org.weftsim.itests.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import com.example.undo.UndoCheckpointing;
import java.io.OutputStream;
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
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Trial;
import org.weftsim.kernel.plugin.Provider;
import org.weftsim.kernel.run.ParallelEngine;
import org.weftsim.run.Engine;
import org.weftsim.run.Outcome;
import org.weftsim.run.Plan;
import org.weftsim.run.Role;
import org.weftsim.run.Run;
import org.weftsim.run.StateLocation;
import org.weftsim.run.Steering;
import org.weftsim.scheduler.ltf.LtfScheduler;
import org.weftsim.spi.Agenda;
import org.weftsim.spi.Events;
import org.weftsim.spi.Schedule;
import org.weftsim.spi.Scheduler;

@Timeout(180)
class GroupTest {
  private static final CompiledModel MEDDLERS = CompiledModel.ofResource("kernel/Meddlers.java");

  /** Groups form at once, whatever they gain, and live for a few rounds. */
  private static final Map<String, Integer> EAGER =
      Map.of("glp.dependency", 1, "glp.cost", 0, "glp.life", 1);

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5})
  void stragglersBeforeInsideAndAfterAGroupsLifeLeaveThePlainResult(int variant) {
    Trial trial = MEDDLERS.trial().seed(variant).set("lps", 5 + 3 * variant).until(120);
    String expected = trial.set("share", 90 - 15 * variant).plain().observed();
    List<String> checkpoints = Engines.names(Role.CHECKPOINT);
    List<String> savings = Engines.names(Role.SAVING);
    List<Outcome.Sharing> stats = new ArrayList<>();
    int runs = Integer.getInteger("weft.programs", 18);
    for (int seed = runs * variant; seed < runs * (variant + 1); seed++) {
      trial.plugin("checkpoint", checkpoints.get(seed % checkpoints.size()));
      trial.plugin("saving", savings.get(seed / 3 % savings.size()));
      trial.plugin("gvt", seed % 7 == 0 ? "barrier" : "async");
      trial.plugin("scheduler", seed % 5 == 0 ? "sticky" : "ltf");
      trial.plugin("sync", "glp").workers(1 + seed % 4).check(seed);
      Result result = trial.run(Engines.tuned(EAGER), StateLocation.STOCKS);
      assertThat(result.observed()).as("--check %d", seed).isEqualTo(expected);
      stats.add(result.outcome().stats().sharing());
    }
    assertThat(stats)
        .anyMatch(run -> run.stragglersBeforeGroups() > 0)
        .anyMatch(run -> run.stragglersInGroups() > 0)
        .anyMatch(run -> run.stragglersAfterGroups() > 0)
        .anyMatch(run -> run.moves() > 0);
  }

  @ParameterizedTest
  @CsvSource({"2, full", "2, incremental", "3, auto"})
  void groupsOnRealThreadsGiveThePlainResult(int workers, String checkpoint) {
    Trial trial = MEDDLERS.trial().set("lps", 24).set("share", 20).until(2000).workers(workers);
    trial.plugin("sync", "glp").plugin("checkpoint", checkpoint);
    Engine engine = Engines.equip(new ParallelEngine(workers, Duration.ZERO), EAGER);
    Engines.sameAsPlain(trial, engine);
    Outcome checked = Engines.sameAsPlain(trial.until(200).check(1), engine).outcome();
    assertThat(checked.stats().sharing().groups()).isPositive();
  }

  /** This one gives the same log twice if the LP has only been read in between. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void groupsWorkOverAUsersCheckpointPlugin(int order) {
    ParallelEngine engine = Engines.tuned(EAGER);
    engine.catalog().add(new Provider(Role.CHECKPOINT, "undo", 0, new UndoCheckpointing()));
    Trial trial = MEDDLERS.trial().set("lps", 12).until(300).plugin("checkpoint", "undo");
    Outcome.Stats stats =
        Engines.sameAsPlain(trial.workers(2).check(order), engine).outcome().stats();
    assertThat(stats.sharing().stragglersInGroups()).isPositive();
    assertThat(stats.replayedEvents()).isPositive();
  }

  private static Trial scatteredBank() {
    return CompiledModel.ofResource("examples/Bank.java")
        .trial()
        .set("accounts", 32)
        .set("circle", 4)
        .set("stride", 7)
        .set("strangers", 5)
        .until(40_000)
        .workers(2)
        .check(1);
  }

  @Test
  void friendsThatAreScatteredOverTheIdsStopNeedingRendezvous() {
    Outcome.Stats cs =
        Engines.sameAsPlain(scatteredBank().plugin("sync", "cs"), Engines.parallel())
            .outcome()
            .stats();
    Outcome.Stats glp =
        Engines.sameAsPlain(scatteredBank().plugin("sync", "glp"), Engines.parallel())
            .outcome()
            .stats();
    assertThat(cs.sharing().groups()).isZero();
    // Orders differ: it is from 29 to 35 in a hundred.
    assertThat(glp.crossState().rendezvous()).isLessThan(2 * cs.crossState().rendezvous() / 5);
    assertThat(glp.crossState().suspensions()).isLessThan(cs.crossState().suspensions() / 3);
    assertThat(glp.checkpoints()).isLessThan(cs.checkpoints());
  }

  @Test
  void thePoliciesSwapBothWaysWithGroupsAlive() throws InterruptedException {
    Trial trial = scatteredBank();
    List<Plan.Swap> swaps =
        List.of(
            new Plan.Swap(6000, "sync", "cs"),
            new Plan.Swap(8000, "sync", "glp"),
            new Plan.Swap(14_000, "checkpoint", "incremental"),
            new Plan.Swap(20_000, "scheduler", "sticky"));
    OutputStream nowhere = OutputStream.nullOutputStream();
    Run run =
        Engines.tuned(Map.of("glp.life", 200))
            .start(
                CompiledModel.ofResource("examples/Bank.java").load(StateLocation.STOCKS),
                trial.settings(nowhere, nowhere).with(new Plan(swaps, true)));
    Steering steering = run.steering().orElseThrow();
    List<Boolean> grouped = new ArrayList<>();
    for (double time : new double[] {5000, 7000, 13_000, 19_000, 30_000}) {
      steering.runTo(time);
      steering.awaitHalt();
      grouped.add(!steering.groups().isEmpty());
    }
    steering.runTo(Double.POSITIVE_INFINITY);
    assertThat(run.await().digest()).isEqualTo(trial.plain().outcome().digest());
    assertThat(grouped).containsExactly(true, false, true, true, true);
  }

  private static Trial shift() {
    return CompiledModel.ofResource("kernel/Shift.java")
        .trial()
        .set("lps", 64)
        .until(1600)
        .workers(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cs", "glp"})
  void lpsMoveToTheIdleWorkerAsTheWorkShifts(String sync) {
    Trial trial = shift().set("spell", 400).set("work", 20_000).plugin("sync", sync);
    Engines.sameAsPlain(trial, Engines.oversubscribed());
    // The clock of a checked run cannot tell heavy events from light ones, so here they are many.
    trial.set("work", 1).set("pace", 20).set("spell", 25).until(100).check(1);
    Outcome.Stats stats = Engines.sameAsPlain(trial, Engines.parallel()).outcome().stats();
    assertThat(stats.sharing().moves()).isGreaterThan(16);
  }

  @Test
  void aSchedulerThatDoesNotAllowMovesKeepsItsLpsAndStillGetsGroups() {
    Scheduler fixed =
        simulation -> {
          Schedule ltf = new LtfScheduler(Map.of()).open(simulation);
          return new Schedule() {
            @Override
            public int workerOf(int lp) {
              return lp % 2;
            }

            @Override
            public Agenda agenda(int worker, Events events) {
              return ltf.agenda(worker, events);
            }
          };
        };
    ParallelEngine engine = Engines.tuned(EAGER);
    engine.catalog().add(new Provider(Role.SCHEDULER, "fixed", 99, fixed));
    Outcome.Sharing stats =
        Engines.sameAsPlain(scatteredBank().until(8000), engine).outcome().stats().sharing();
    assertThat(stats.moves()).isZero();
    assertThat(stats.groups()).isPositive();
  }
}
