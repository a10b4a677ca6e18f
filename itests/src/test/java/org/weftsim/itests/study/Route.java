package org.weftsim.itests.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Trial;
import org.weftsim.itests.kernel.Engines;
import org.weftsim.mpi.MpiCluster;
import org.weftsim.plain.PlainEngine;
import org.weftsim.run.Engine;
import org.weftsim.run.InProcessRanks;
import org.weftsim.run.Mode;
import org.weftsim.run.Outcome;
import org.weftsim.run.Settings;

/** A way through the kernel, with the count that shows that a run has really taken it. */
enum Route {
  PLAIN(stats -> stats.modes().plain()),
  SEQUENTIAL(Outcome.Stats::eventsAtCuts),
  BUCKETS(stats -> stats.windows().events()),
  STAMPS(stats -> stats.windows().stamped().events()),
  HOSTILE_WINDOWS(stats -> stats.windows().stamped().undone()),
  TIME_WARP(Outcome.Stats::checkpoints),
  HOSTILE(Outcome.Stats::undoneEvents),
  HAND_OVERS(stats -> stats.modes().handOvers() / 2),
  RANKS(stats -> stats.traffic().events()),
  WINDOWS_ON_RANKS(stats -> Math.min(stats.traffic().events(), stats.windows().events()));

  @SuppressWarnings("ImmutableEnumChecker") // The lambdas capture nothing.
  private final ToLongFunction<Outcome.Stats> proof;

  Route(ToLongFunction<Outcome.Stats> proof) {
    this.proof = proof;
  }

  /** Returns whether its runs need events that touch other LPs. Buckets need that none does. */
  boolean wantsTouches() {
    return this != BUCKETS && this != WINDOWS_ON_RANKS;
  }

  /** Runs a trial with changed settings, and fails the test unless it has gone this way. */
  Result take(Trial trial, UnaryOperator<Settings> change) {
    Result result = attempt(trial, change);
    assertThat(proof.applyAsLong(result.outcome().stats()))
        .as("the count of %s", this)
        .isPositive();
    return result;
  }

  /** The same for a run that may fail, or be too short to show its way. */
  Result attempt(Trial trial, UnaryOperator<Settings> change) {
    Trial chosen =
        switch (this) {
          case PLAIN -> trial;
          case SEQUENTIAL -> trial.mode(Mode.SEQUENTIAL);
          case BUCKETS, STAMPS -> trial.mode(Mode.WINDOW).workers(2);
          case HOSTILE_WINDOWS -> trial.mode(Mode.WINDOW).workers(4).check(2);
          case TIME_WARP -> trial.mode(Mode.TIMEWARP).workers(2);
          case HOSTILE -> trial.mode(Mode.TIMEWARP).workers(3).check(7);
          case HAND_OVERS ->
              trial.mode(Mode.PLAIN).swap(4.5, Mode.ROLE, "timewarp").swap(30, Mode.ROLE, "plain");
          case RANKS -> trial.workers(2).check(3);
          case WINDOWS_ON_RANKS -> trial.mode(Mode.WINDOW).workers(1).check(3);
        };
    Engine engine = this == PLAIN ? new PlainEngine() : Engines.oversubscribed();
    return chosen.run(
        (source, settings) ->
            this == RANKS || this == WINDOWS_ON_RANKS
                ? new InProcessRanks(
                    new MpiCluster().simulate(3, 3),
                    change.apply(settings),
                    own -> engine.start(trial.model().programs(), own))
                : engine.start(source, change.apply(settings)));
  }
}
