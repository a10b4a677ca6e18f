package org.weftsim.experiment;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** One run of an experiment. */
public record Job(
    Map<String, String> fixed, Map<String, String> point, int replication, long seed) {
  /** Returns all that the run sets. */
  public Map<String, String> parameters() {
    Map<String, String> all = new LinkedHashMap<>(fixed);
    all.putAll(point);
    return all;
  }

  /** Returns a name such as {@code load=0.8, replication 3}. */
  public String label() {
    return (point.isEmpty() ? "" : label(point) + ", ") + "replication " + replication;
  }

  static String label(Map<String, String> point) {
    return point.entrySet().stream()
        .map(setting -> setting.getKey() + "=" + setting.getValue())
        .collect(Collectors.joining(", "));
  }
}
