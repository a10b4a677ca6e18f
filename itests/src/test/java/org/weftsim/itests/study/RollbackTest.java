package org.weftsim.itests.study;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Sketch;
import org.weftsim.itests.harness.Trial;
import org.weftsim.itests.kernel.Engines;
import org.weftsim.run.Outcome;

/** Statistics, queues, sets, resources and graphs roll back like any state. */
class RollbackTest {
  private static final CompiledModel KITCHEN = CompiledModel.ofResource("study/Kitchen.java");

  @ParameterizedTest
  @CsvSource({"full, 0, 1", "incremental, 0, 2", "full, 0.2, 3", "incremental, 0.2, 4"})
  void aHostileOrderChangesNothing(String checkpoint, double reach, int seed) {
    Trial trial = KITCHEN.trial().seed(seed).set("reach", reach).plugin("checkpoint", checkpoint);
    Outcome.Stats stats = sameAsPlain(trial.workers(3).check(seed)).stats();

    assertThat(stats.undoneEvents()).isPositive();
    assertThat(stats.crossState().rendezvous() > 0).isEqualTo(reach > 0);
  }

  @Test
  void realThreadsChangeNothing() {
    Trial trial = KITCHEN.trial().set("reach", 0.02).until(400).workers(2);
    assertThat(sameAsPlain(trial).stats().crossState().rendezvous()).isPositive();
    assertThat(sameAsPlain(trial.until(100).check(1)).stats().undoneEvents()).isPositive();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          new Tally().add(Double.NaN);                                    | finite values only
          new Resource<String>(1).release();                              | no server is busy
          new StatePriorityQueue<Tick>().add(new Tick());                 | not Comparable
          kept = new StatePriorityQueue<>(java.text.Collator.getInstance()); | Collator
          kept = new StateSet<>(List.of(Stream.of(1)));                   | cannot be kept
          new Histogram(0, 1, 2).merge(new Histogram(0, 1, 3));           | different bins
          TimeSeries s = new TimeSeries(); s.add(1); s.warmUp(2);         | begun to count
          Grid.hexagons(3, 3).torus();                                    | even number of rows
          Distributions.gamma(random(), -1, 1);                           | shape must be
          """)
  void aMistakeFailsTheEventAlikeAtTheModelsOwnLine(String code, String message) {
    Trial trial = new Sketch().fields("Object kept;").start(code).trial();

    assertThat(Engines.failsAsPlain(trial.workers(2), Engines.parallel()).failure())
        .hasMessageContainingAll(message, "M.java:" + Sketch.START_LINE);
  }

  /** A model gets only the classes that it names, so each must pass the verifier by itself. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "new Graph(1)",
        "Grid.squares(1, 1)",
        "new Histogram(0, 1, 1)",
        "new Level()",
        "new Resource<String>(1)",
        "new StatePriorityQueue<String>()",
        "new StateSet<String>()",
        "new Tally()",
        "new TimeSeries()"
      })
  void eachClassMayBeTheOnlyOneThatAModelUses(String creation) {
    Trial trial =
        new Sketch().fields("Object kept = " + creation + ";").start("say(kept);").trial();

    assertThat(Engines.sameAsPlain(trial.workers(1), Engines.parallel()).lines()).hasSize(1);
  }

  /** Also compares bins and points, which a result's text leaves out. */
  private static Outcome sameAsPlain(Trial trial) {
    Result plain = trial.plain();
    Result parallel = Engines.run(trial);
    assertThat(parallel.observed()).isEqualTo(plain.observed());
    assertThat(parallel.outcome().results()).isEqualTo(plain.outcome().results());
    return parallel.outcome();
  }
}
