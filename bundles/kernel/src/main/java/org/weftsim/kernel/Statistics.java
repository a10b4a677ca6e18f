package org.weftsim.kernel;

import java.util.List;
import org.weftsim.engine.Outcome;
import org.weftsim.kernel.cut.Elsewhere;
import org.weftsim.kernel.cut.Lineup;
import org.weftsim.kernel.cut.Team;
import org.weftsim.kernel.plugin.Meetings;
import org.weftsim.kernel.worker.Worker;

/** Sums up the workers' counts. On ranks that is collective. */
final class Statistics {
  private static final int PAIRS = 10;

  private Statistics() {}

  static Outcome.Stats of(Team team, long cuts, long collections, Lineup lineup, long peakBytes) {
    Elsewhere elsewhere = team.elsewhere();
    List<Outcome.Meeting> meetings =
        Meetings.mostFrequent(team.members().stream().map(Worker::meetings).toList(), PAIRS);
    return new Outcome.Stats(
        team.workers(),
        team.total(worker -> worker.tally().rollbacks()),
        team.total(worker -> worker.tally().undone()),
        team.total(worker -> worker.tally().replayed()),
        team.total(worker -> worker.tally().antiMessages()),
        team.total(worker -> worker.recovery().logsTaken()),
        team.total(worker -> worker.recovery().bytesLogged()),
        team.members().getFirst().tally().rounds(),
        cuts,
        team.total(worker -> worker.tally().eventsAtCuts()),
        collections,
        team.total(worker -> worker.tally().deferred()),
        lineup.swaps(),
        elsewhere.max(peakBytes),
        new Outcome.CrossState(
            team.total(worker -> worker.meetings().total()),
            team.total(worker -> worker.tally().suspensions()),
            team.total(worker -> worker.tally().restarts()),
            Meetings.mostFrequentOf(elsewhere.meetings(meetings), PAIRS)),
        new Outcome.Sharing(
            team.total(worker -> worker.tally().groupsFormed()),
            team.total(worker -> worker.tally().stragglersBefore()),
            team.total(worker -> worker.tally().stragglersInside()),
            team.total(worker -> worker.tally().stragglersAfter()),
            elsewhere.sum(lineup.moves())),
        new Outcome.Sprints(
            team.members().getFirst().tally().sprints(),
            team.members().getFirst().tally().undoneSprints(),
            team.sum(worker -> worker.tally().eventsInSprints())),
        team.globals().statistics(),
        elsewhere.traffic());
  }
}
