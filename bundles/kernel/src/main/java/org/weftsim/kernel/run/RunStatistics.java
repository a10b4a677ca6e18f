package org.weftsim.kernel.run;

import java.util.ArrayList;
import java.util.List;
import org.weftsim.kernel.cut.ActivePlugins;
import org.weftsim.kernel.cut.GarbageCollector;
import org.weftsim.kernel.cut.RemoteRanks;
import org.weftsim.kernel.cut.Workers;
import org.weftsim.kernel.group.GroupPhase;
import org.weftsim.kernel.sequential.SequentialExecutor;
import org.weftsim.kernel.window.WindowExecutor;
import org.weftsim.run.Outcome;

/** Sums up what has happened in stocks. On ranks that is collective. */
final class RunStatistics {
  private RunStatistics() {}

  static Outcome.Stats of(
      Workers workers,
      SequentialExecutor sequential,
      WindowExecutor windows,
      Outcome.Stamped stamped,
      TimeWarpExecutor timeWarp,
      GarbageCollector collector,
      ActivePlugins plugins) {
    RemoteRanks ranks = workers.ranks();
    long atCuts = ranks.sum(sequential.events());
    long inWindows = windows.counts().events() + stamped.events();
    long inTimeWarp = ranks.sum(workers.committed().events()) - atCuts - inWindows;
    return new Outcome.Stats(
        workers.size(),
        workers.total(worker -> worker.counts().rollbacks()) + stamped.conflicts(),
        workers.total(worker -> worker.counts().undone())
            + windows.undoneEvents()
            + stamped.undone(),
        workers.total(worker -> worker.counts().replayed()),
        workers.total(worker -> worker.counts().antiMessages()),
        workers.total(worker -> worker.context().saver().logsTaken()),
        workers.total(worker -> worker.context().saver().bytesLogged()),
        workers.all().getFirst().counts().rounds(),
        timeWarp.phases(),
        atCuts,
        collector.collections(),
        workers.total(worker -> worker.context().garbage().collections()),
        workers.total(worker -> worker.counts().deferred()),
        plugins.swaps(),
        ranks.max(workers.context().heap().peakBytes()),
        crossState(workers),
        new Outcome.Sharing(
            workers.total(worker -> worker.groups().formed()),
            workers.total(worker -> worker.groupPhases().stragglers(GroupPhase.BEFORE)),
            workers.total(worker -> worker.groupPhases().stragglers(GroupPhase.JOINED)),
            workers.total(worker -> worker.groupPhases().stragglers(GroupPhase.AFTER)),
            ranks.sum(plugins.moves() + ranks.moves())),
        windows.counts().plus(new Outcome.Windows(0, 0, 0, stamped)),
        workers.globals().statistics(),
        ranks.traffic(),
        new Outcome.Modes(0, atCuts, inWindows, inTimeWarp));
  }

  private static Outcome.CrossState crossState(Workers workers) {
    List<Outcome.Meeting> pairs = new ArrayList<>();
    workers.all().forEach(worker -> worker.crossState().detection().forEachPair(pairs::add));
    List<Outcome.Meeting> mostHere = new Outcome.CrossState(0, 0, 0, pairs).meetings();
    return new Outcome.CrossState(
        workers.ranks().sum(workers.rendezvous()),
        workers.total(worker -> worker.crossState().suspensions()),
        workers.total(worker -> worker.protocol().restarts()),
        workers.ranks().meetings(mostHere));
  }
}
