package org.weftsim.kernel;

import org.weftsim.engine.Outcome;
import org.weftsim.kernel.cut.Team;

/** Sums up the workers' counts. */
final class Statistics {
  private Statistics() {}

  static Outcome.Stats of(Team team, long cuts, long collections, long swaps, long peakBytes) {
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
        collections,
        team.sum(worker -> worker.tally().deferred()),
        swaps,
        peakBytes);
  }
}
