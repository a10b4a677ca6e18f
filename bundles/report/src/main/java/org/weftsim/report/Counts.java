package org.weftsim.report;

import java.util.LinkedHashMap;
import java.util.Map;
import org.weftsim.run.Outcome;

/** The names that users know a run's statistics by. */
public final class Counts {
  private Counts() {}

  /** Returns each number under its JSON key. */
  public static Map<String, Long> of(Outcome.Stats stats) {
    Map<String, Long> counts = new LinkedHashMap<>();
    counts.put("workers", (long) stats.workers());
    counts.put("rollbacks", stats.rollbacks());
    counts.put("undoneEvents", stats.undoneEvents());
    counts.put("replayedEvents", stats.replayedEvents());
    counts.put("antiMessages", stats.antiMessages());
    counts.put("checkpoints", stats.checkpoints());
    counts.put("checkpointBytes", stats.checkpointBytes());
    counts.put("gvtRounds", stats.gvtRounds());
    counts.put("cuts", stats.cuts());
    counts.put("eventsAtCuts", stats.eventsAtCuts());
    counts.put("collections", stats.collections());
    counts.put("localCollections", stats.localCollections());
    counts.put("deferredEvents", stats.deferredEvents());
    counts.put("swaps", stats.swaps());
    counts.put("handOvers", stats.modes().handOvers());
    counts.put("peakBytes", stats.peakBytes());
    counts.put("sprints", stats.windows().committed());
    counts.put("undoneSprints", stats.windows().undone());
    counts.put("eventsInSprints", stats.windows().events());
    Outcome.Stamped stamped = stats.windows().stamped();
    counts.put("stampedWindows", stamped.windows());
    counts.put("eventsInStampedWindows", stamped.events());
    counts.put("parallelStarts", stamped.starts());
    counts.put("conflicts", stamped.conflicts());
    counts.put("stolenEvents", stamped.stolen());
    counts.put("stampedMessages", stamped.messages());
    counts.put("sharedLines", stamped.sharedLines());
    counts.put("deferredUpdates", stamped.deferred());
    counts.put("busiestWorkerEvents", stamped.busiest());
    Outcome.CrossState cross = stats.crossState();
    counts.put("rendezvous", cross.rendezvous());
    counts.put("suspensions", cross.suspensions());
    counts.put("restarts", cross.restarts());
    Outcome.Sharing sharing = stats.sharing();
    counts.put("groups", sharing.groups());
    counts.put("stragglersBeforeGroups", sharing.stragglersBeforeGroups());
    counts.put("stragglersInGroups", sharing.stragglersInGroups());
    counts.put("stragglersAfterGroups", sharing.stragglersAfterGroups());
    counts.put("moves", sharing.moves());
    counts.put("globalVersions", stats.globals().versions());
    Outcome.Traffic traffic = stats.traffic();
    counts.put("ranks", (long) traffic.ranks());
    counts.put("leases", traffic.leases());
    if (traffic.ranks() > 1) {
      counts.put("leaseFetches", traffic.fetches());
      counts.put("remoteEvents", traffic.events());
      counts.put("frames", traffic.frames());
      counts.put("frameBytes", traffic.frameBytes());
      counts.put("stateBytes", traffic.stateBytes());
      counts.put("largestShareBytes", traffic.largestShareBytes());
    }
    return counts;
  }
}
