package org.weftsim.experiment;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.weftsim.run.RunName;

/**
 * One run of an experiment.
 *
 * @param setupNames those of the point's names that are no parameters of the model
 */
public record Job(
    Map<String, String> fixed,
    Map<String, String> point,
    Set<String> setupNames,
    int replication,
    long seed) {
  /** Returns all the model's parameters that the run sets. */
  public Map<String, String> parameters() {
    Map<String, String> all = new LinkedHashMap<>(fixed);
    all.putAll(point);
    all.keySet().removeAll(setupNames);
    return all;
  }

  /** Returns the rest of the point: how the run is to be made. */
  public Map<String, String> setup() {
    Map<String, String> setup = new LinkedHashMap<>(point);
    setup.keySet().retainAll(setupNames);
    return setup;
  }

  /** Returns a name such as {@code load=0.8, replication 3}. */
  public String label() {
    return (point.isEmpty() ? "" : label(point) + ", ") + "replication " + replication;
  }

  /** Returns the same in a form that is safe in a file's name. */
  RunName name() {
    return new RunName(
        RunName.safe(label().replace(", ", ",").replace("replication ", "replication=")));
  }

  static String label(Map<String, String> point) {
    return point.entrySet().stream()
        .map(setting -> setting.getKey() + "=" + setting.getValue())
        .collect(Collectors.joining(", "));
  }
}
