package org.weftsim.kernel;

import org.weftsim.engine.Outcome;
import org.weftsim.kernel.cut.Lineup;
import org.weftsim.kernel.cut.Team;
import org.weftsim.kernel.plugin.Meetings;
import org.weftsim.kernel.worker.Worker;

/** Sums up the workers' counts. */
final class Statistics {
  private static final int PAIRS = 10;

  private Statistics() {}

  static Outcome.Stats of(Team team, long cuts, long collections, Lineup lineup, long peakBytes) {
    return new Outcome.Stats(
        team.workers(),
        team.sum(worker -> worker.tally().rollbacks()),
        team.sum(worker -> worker.tally().undone()),
        team.sum(worker -> worker.tally().replayed()),
        team.sum(worker -> worker.tally().antiMessages()),
        team.sum(worker -> worker.recovery().logsTaken()),
        team.sum(worker -> worker.recovery().bytesLogged()),
        team.members().getFirst().tally().rounds(),
        cuts,
        team.sum(worker -> worker.tally().eventsAtCuts()),
        collections,
        team.sum(worker -> worker.tally().deferred()),
        lineup.swaps(),
        peakBytes,
        new Outcome.CrossState(
            team.sum(worker -> worker.meetings().total()),
            team.sum(worker -> worker.tally().suspensions()),
            team.sum(worker -> worker.tally().restarts()),
            Meetings.mostFrequent(team.members().stream().map(Worker::meetings).toList(), PAIRS)),
        new Outcome.Sharing(
            team.sum(worker -> worker.tally().groupsFormed()),
            team.sum(worker -> worker.tally().stragglersBefore()),
            team.sum(worker -> worker.tally().stragglersInside()),
            team.sum(worker -> worker.tally().stragglersAfter()),
            lineup.moves()),
        team.globals().statistics());
  }
}
