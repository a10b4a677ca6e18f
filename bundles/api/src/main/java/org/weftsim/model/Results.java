package org.weftsim.model;

import java.util.Map;
import org.osgi.annotation.versioning.ProviderType;

/** The named figures of a run, in the order given. Putting a name again replaces its value. */
@ProviderType
public interface Results {
  /** Records a whole number. */
  void put(String name, long value);

  /** Records a real number. */
  void put(String name, double value);

  /** Records a text. */
  void put(String name, String value);

  /**
   * Records a tally, a level, a histogram or a time series as it stands. Weft keeps it whole, for
   * JSON and for plots. This default puts each of its figures, as {@code name.mean} and so on.
   */
  default void put(String name, Statistic statistic) {
    for (Map.Entry<String, Number> figure : statistic.snapshot().figures().entrySet()) {
      if (figure.getValue() instanceof Long whole) {
        put(name + "." + figure.getKey(), whole);
      } else {
        put(name + "." + figure.getKey(), figure.getValue().doubleValue());
      }
    }
  }

  /**
   * Has the report show a chart of series or histograms that are put, before or after. Pictures
   * have titles of their own, which may be the names of results. This default does nothing.
   */
  default void draw(String title, Chart chart) {}

  /** Has the report play a {@link Movie} as it stands. This default does nothing. */
  default void play(String title, Footage.Source movie) {}

  /**
   * Returns a name that tells this run from the others of a study, and is safe in a file's name. In
   * an experiment it is like {@code load=0.8,replication=3}, and elsewhere like {@code
   * load=0.8,seed=1}.
   */
  default String runName() {
    return "run";
  }
}
