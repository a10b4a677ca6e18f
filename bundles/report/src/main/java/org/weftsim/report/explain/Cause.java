package org.weftsim.report.explain;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.weftsim.report.explain.Explanation.Kind;
import org.weftsim.report.explain.Explanation.Line;

/** One reason for which events wait for others, with what the trace has seen of it. */
final class Cause {
  /** An event that touches so many LPs at one line may be a scan. */
  static final int MANY_LPS = 16;

  private static final int SURE_SCAN = 100;
  private static final int MOST_LINES = 3;

  /** Of the commonest line's count. */
  private static final double LEAST_SHARE = 0.1;

  final int id;
  final Kind kind;

  /** The variable, class or line that tells it from others of its kind. */
  final String name;

  private final Map<String, long[]> lines = new HashMap<>();

  /** The field or class that was touched first. */
  String subject = "";

  /** The events that had it, and their touches or sends. */
  long events;

  long uses;
  long lastEvent = -1;
  int usesInEvent;

  boolean writes;
  boolean adds;
  boolean inCollection;
  double leastDelay = Double.POSITIVE_INFINITY;
  double mostDelay;

  Cause(int id, Kind kind, String name) {
    this.id = id;
    this.kind = kind;
    this.name = name;
  }

  void noteLine(@Nullable String line) {
    if (line != null) {
      lines.computeIfAbsent(line, _ -> new long[1])[0]++;
    }
  }

  /** Counts a use by an event, which is given by its number in the run. */
  void use(long event) {
    if (event != lastEvent) {
      lastEvent = event;
      usesInEvent = 0;
      events++;
    }
    usesInEvent++;
    uses++;
  }

  /** Returns whether its events touch most of a model's LPs, or very many. */
  boolean isScan(int lps) {
    return kind == Kind.TOUCH && uses >= events * Math.clamp(lps / 2, MANY_LPS, SURE_SCAN);
  }

  /** Returns whether it comes of sharing state, which a model can mostly do without. */
  boolean isSharing() {
    return kind != Kind.BUSY_LP && kind != Kind.CHAIN;
  }

  /** Returns its commonest lines. */
  List<Line> lines() {
    long most = lines.values().stream().mapToLong(count -> count[0]).max().orElse(0);
    return lines.entrySet().stream()
        .filter(line -> line.getValue()[0] >= LEAST_SHARE * most)
        .sorted(
            Comparator.<Map.Entry<String, long[]>>comparingLong(line -> -line.getValue()[0])
                .thenComparing(Map.Entry::getKey))
        .limit(MOST_LINES)
        .map(line -> Line.parse(line.getKey()))
        .toList();
  }
}
