package org.weftsim.itests.soak;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.Map;
import org.weftsim.run.Outcome;

/** Counts the hard paths that a soak has taken. */
final class Coverage {
  private final Map<String, Long> counts = new LinkedHashMap<>();

  synchronized void add(String what, long times) {
    counts.merge(what, times, Long::sum);
  }

  void add(Outcome outcome) {
    Outcome.Stats stats = outcome.stats();
    add("rollbacks", stats.rollbacks());
    add("anti-messages", stats.antiMessages());
    add("replayed events", stats.replayedEvents());
    add("rendezvous", stats.crossState().rendezvous());
    add("groups", stats.sharing().groups());
    add("moves", stats.sharing().moves());
    add("versions", stats.globals().versions());
    add("leases", stats.traffic().leases());
    Outcome.Stamped stamped = stats.windows().stamped();
    add("stamped windows", stamped.windows());
    add("conflicts", stamped.conflicts());
    add("stolen events", stamped.stolen());
    add("deferred updates", stamped.deferred());
    add("parallel starts", stamped.starts());
    add("windows", stats.windows().committed());
    add("undone windows", stats.windows().undone());
    stats.modes().events().forEach((mode, events) -> add("events in " + mode.word(), events));
    add("hand-overs", stats.modes().handOvers());
    add("swaps", stats.swaps());
    add("collections", stats.collections());
    add("local collections", stats.localCollections());
  }

  synchronized long count(String what) {
    return counts.getOrDefault(what, 0L);
  }

  @Override
  public synchronized String toString() {
    return counts.entrySet().stream()
        .map(count -> count.getValue() + " " + count.getKey())
        .collect(joining(", "));
  }
}
