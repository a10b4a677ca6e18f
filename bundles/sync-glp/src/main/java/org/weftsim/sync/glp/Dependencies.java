package org.weftsim.sync.glp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.weftsim.jit.DontOptimize;
import org.weftsim.spi.Grouping;
import org.weftsim.spi.Survey;

/** The dependency counters and their timestamps, for only those pairs that have lately met. */
@DontOptimize
final class Dependencies {
  /** Two LPs that depend on each other, and their meetings per nanosecond. */
  record Edge(int lp, int peer, double rate) {}

  private record Pair(int lp, int peer) {
    @Override
    public int hashCode() {
      return lp * 0x9e3779b1 + peer;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Pair pair && pair.lp == lp && pair.peer == peer;
    }
  }

  private static final class Counter {
    final long since;
    long count;
    long latest;

    Counter(long since) {
      this.since = since;
      this.latest = since;
    }
  }

  private final int threshold;
  private final long freshness;
  private final Map<Pair, Counter> counters = new LinkedHashMap<>();

  /** Creates counters that count from a threshold on, and for so many nanoseconds. */
  Dependencies(int threshold, long freshness) {
    this.threshold = threshold;
    this.freshness = freshness;
  }

  /** Takes in a survey, and returns the dependencies that are strong and fresh enough. */
  List<Edge> update(Survey survey) {
    for (Survey.Dependency each : survey.dependencies()) {
      Counter counter =
          counters.computeIfAbsent(
              new Pair(each.lp(), each.peer()), _ -> new Counter(survey.nanos() - survey.span()));
      counter.count += each.change();
      counter.latest = each.change() > 0 ? survey.nanos() : counter.latest;
    }
    counters
        .values()
        .removeIf(each -> each.count <= 0 || survey.nanos() - each.latest >= freshness);
    List<Edge> edges = new ArrayList<>();
    counters.forEach(
        (pair, counter) -> {
          if (counter.count >= threshold) {
            double rate = (double) counter.count / Math.max(1, survey.nanos() - counter.since);
            edges.add(new Edge(pair.lp(), pair.peer(), rate));
          }
        });
    return edges;
  }

  /** Returns how often each LP has met, if it has. */
  Map<Integer, Long> interactions() {
    Map<Integer, Long> sums = new HashMap<>();
    counters.forEach(
        (pair, counter) -> {
          sums.merge(pair.lp(), counter.count, Long::sum);
          sums.merge(pair.peer(), counter.count, Long::sum);
        });
    return sums;
  }

  /** Drops the counters within groups. They must show anew, once a group's life is over. */
  void forgetWithin(List<Grouping> groups) {
    Map<Integer, Integer> leaders = new HashMap<>();
    groups.forEach(
        group -> group.members().forEach(lp -> leaders.put(lp, group.members().getFirst())));
    counters
        .keySet()
        .removeIf(
            pair ->
                leaders
                    .getOrDefault(pair.lp(), pair.lp())
                    .equals(leaders.getOrDefault(pair.peer(), pair.peer())));
  }
}
