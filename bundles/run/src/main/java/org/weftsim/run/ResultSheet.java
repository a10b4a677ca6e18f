package org.weftsim.run;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.weftsim.engine.HasInterval;
import org.weftsim.model.Chart;
import org.weftsim.model.Footage;
import org.weftsim.model.Results;
import org.weftsim.model.Snapshot;
import org.weftsim.model.Statistic;

/** Gathers what a model reports. */
public final class ResultSheet implements Results {
  private static final double CONFIDENCE = 0.95;
  private static final String LOW = ".low";
  private static final String HIGH = ".high";

  private final Map<String, Object> values = new LinkedHashMap<>();

  private final Pictures pictures = new Pictures(new LinkedHashMap<>(), new LinkedHashMap<>());
  private final RunName run;

  /** Creates the empty sheet of a run. */
  public ResultSheet(RunName run) {
    this.run = run;
  }

  @Override
  public String runName() {
    return run.text();
  }

  @Override
  public void put(String name, long value) {
    record(name, value);
  }

  @Override
  public void put(String name, double value) {
    record(name, value);
  }

  @Override
  public void put(String name, String value) {
    record(name, Objects.requireNonNull(value, "a result's value is null"));
  }

  @Override
  public void put(String name, Statistic statistic) {
    Objects.requireNonNull(statistic, "a result's value is null");
    record(name, Objects.requireNonNull(statistic.snapshot(), "a result's snapshot is null"));
    if (statistic instanceof HasInterval batched) {
      double half = batched.halfWidth(CONFIDENCE);
      record(name + LOW, batched.mean() - half);
      record(name + HIGH, batched.mean() + half);
      if (!batched.isLongEnough()) {
        record(
            name + ".warning", "the run is too short to trust this interval, or has not settled");
      }
    }
  }

  @Override
  public void draw(String title, Chart chart) {
    pictures
        .charts()
        .put(
            Objects.requireNonNull(title, "a chart's title is null"),
            Objects.requireNonNull(chart, "the chart is null"));
  }

  @Override
  public void play(String title, Footage.Source movie) {
    pictures
        .movies()
        .put(
            Objects.requireNonNull(title, "a movie's title is null"),
            Objects.requireNonNull(movie, "the movie is null").footage());
  }

  /** Returns the results in the order given: longs, doubles, strings and snapshots. */
  public Map<String, Object> values() {
    return new Pictures.WithResults(Collections.unmodifiableMap(values), pictures);
  }

  /**
   * Returns results with each statistic replaced by its figures, as {@code name.mean} and so on. A
   * result that the model itself gave such a name wins.
   */
  public static Map<String, Object> figures(Map<String, Object> results) {
    Map<String, Object> flat = new LinkedHashMap<>();
    for (Map.Entry<String, Object> result : results.entrySet()) {
      if (result.getValue() instanceof Snapshot statistic) {
        statistic
            .figures()
            .forEach((figure, value) -> flat.putIfAbsent(result.getKey() + "." + figure, value));
      } else {
        flat.put(result.getKey(), result.getValue());
      }
    }
    return flat;
  }

  /** Returns whether a result is one end of the interval of a statistic among the others. */
  public static boolean isEndOfInterval(String name, Map<String, Object> results) {
    return (name.endsWith(LOW) || name.endsWith(HIGH))
        && results.get(name.substring(0, name.lastIndexOf('.'))) instanceof Snapshot;
  }

  private void record(String name, Object value) {
    values.put(Objects.requireNonNull(name, "a result's name is null"), value);
  }
}
