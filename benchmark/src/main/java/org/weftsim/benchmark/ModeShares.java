package org.weftsim.benchmark;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.Map;

/** The share of committed events that each mode ran, over all of one contender's runs. */
final class ModeShares {
  private final Map<String, Long> events = new LinkedHashMap<>();

  /** Counts a run by its JSON. A build that reports no modes adds nothing. */
  void add(JsonNode outcome) {
    for (Map.Entry<String, JsonNode> mode : outcome.at("/stats/modes").properties()) {
      events.merge(mode.getKey(), mode.getValue().asLong(), Long::sum);
    }
  }

  /** Returns the modes that ran any event, the busiest first, or a dash. */
  @Override
  public String toString() {
    long total = events.values().stream().mapToLong(count -> count).sum();
    if (total == 0) {
      return "-";
    }
    return events.entrySet().stream()
        .filter(mode -> mode.getValue() > 0)
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
        .map(mode -> mode.getKey() + " " + percent(mode.getValue(), total))
        .collect(joining(", "));
  }

  private static String percent(long part, long total) {
    return part * 100 < total ? "<1%" : Math.round(100.0 * part / total) + "%";
  }
}
