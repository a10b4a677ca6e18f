package org.weftsim.run;

import java.util.AbstractMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.weftsim.model.Chart;
import org.weftsim.model.Footage;

/** The charts and movies that a model's {@code report} has asked for, by title and in order. */
public record Pictures(Map<String, Chart> charts, Map<String, Footage> movies) {
  /** Those of a model that has asked for none. */
  public static final Pictures NONE = new Pictures(Map.of(), Map.of());

  /** Results that bring their pictures along, on their way from an engine into an outcome. */
  static final class WithResults extends AbstractMap<String, Object> {
    private final Map<String, Object> results;
    private final Pictures pictures;

    WithResults(Map<String, Object> results, Pictures pictures) {
      this.results = results;
      this.pictures = pictures;
    }

    @Override
    public Set<Map.Entry<String, Object>> entrySet() {
      return results.entrySet();
    }

    @Override
    public @Nullable Object get(Object name) {
      return results.get(name);
    }

    @Override
    public boolean containsKey(Object name) {
      return results.containsKey(name);
    }
  }

  /** Returns those that came with a run's results. */
  public static Pictures of(Outcome outcome) {
    return outcome.results() instanceof WithResults results ? results.pictures : NONE;
  }
}
