package org.weftsim.experiment;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.weftsim.run.RunFailure;
import org.weftsim.run.Spelling;

/**
 * What the points of an experiment are compared with.
 *
 * @param values some of the sweeps' values. A point's baseline has these, and the point's own value
 *     of each other sweep.
 */
public record Baseline(Map<String, String> values) {
  /** Returns the first point, which has the first value of every sweep. */
  static Baseline first(List<Sweep> sweeps) {
    Map<String, String> values = new LinkedHashMap<>();
    sweeps.forEach(sweep -> values.put(sweep.name(), sweep.values().getFirst()));
    return new Baseline(values);
  }

  /** Finds the names and values that a user means among the sweeps, in any of their spellings. */
  public static Baseline among(List<Sweep> sweeps, Map<String, String> typed) {
    List<String> names = sweeps.stream().map(Sweep::name).toList();
    Map<String, String> values = new LinkedHashMap<>();
    typed.forEach(
        (name, value) -> {
          Sweep sweep =
              sweeps.stream()
                  .filter(each -> Spelling.loose(each.name()).equals(Spelling.loose(name)))
                  .min(Comparator.comparing(each -> !each.name().equals(name)))
                  .orElseThrow(
                      () ->
                          refusal(
                              "'%s' is not swept; %s"
                                  .formatted(
                                      name,
                                      names.isEmpty()
                                          ? "add --sweep, with the values to compare"
                                          : "the sweeps are " + String.join(", ", names))));
          values.put(sweep.name(), valueIn(sweep, value.strip()));
        });
    return new Baseline(values);
  }

  /** Returns the point that a point is compared with, which may be itself. */
  Map<String, String> of(Map<String, String> point) {
    Map<String, String> baseline = new LinkedHashMap<>(point);
    baseline.putAll(values);
    return baseline;
  }

  String label() {
    return Job.label(values);
  }

  private static String valueIn(Sweep sweep, String typed) {
    if (sweep.values().size() == 1) {
      throw refusal(sweep.name() + " has only one value; add those to compare to its --sweep");
    }
    return sweep.values().contains(typed)
        ? typed
        : sweep.values().stream()
            .filter(value -> value.equalsIgnoreCase(typed) || isSameNumber(value, typed))
            .findFirst()
            .orElseThrow(
                () ->
                    refusal(
                        "%s is none of the values of %s; add it to that --sweep"
                            .formatted(typed, sweep.name())));
  }

  private static boolean isSameNumber(String one, String other) {
    try {
      return new BigDecimal(one.replace("_", "")).compareTo(new BigDecimal(other.replace("_", "")))
          == 0;
    } catch (NumberFormatException names) {
      return false;
    }
  }

  private static RunFailure refusal(String reason) {
    return new RunFailure(RunFailure.Kind.USAGE, "--baseline: " + reason);
  }
}
