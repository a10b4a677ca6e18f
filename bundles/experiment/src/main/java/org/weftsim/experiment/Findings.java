package org.weftsim.experiment;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.weftsim.model.Snapshot;
import org.weftsim.model.Tally;
import org.weftsim.run.EarlyEnd;
import org.weftsim.run.WarmUp;

/** The samples of a complete experiment, and the estimates that they give. */
final class Findings {
  /** The samples of one point, in order of replication. */
  record Point(Map<String, String> settings, List<Sample> samples) {}

  final String model;
  final Design design;
  final List<Point> points;
  final double confidence;
  final Baseline baseline;

  /** The names of all results, in the model's order. Not every run need give each. */
  final Set<String> results = new LinkedHashSet<>();

  final Set<String> numbers = new LinkedHashSet<>();
  final Set<String> series = new LinkedHashSet<>();

  private final Set<String> details = new HashSet<>();
  private final Estimate.Maker estimates;
  private final Map<Map<String, String>, Point> bySettings = new HashMap<>();

  Findings(String model, Design design, List<Point> points, Questions questions) {
    this.model = model;
    this.design = design;
    this.points = points;
    this.confidence = questions.confidence();
    this.baseline = questions.baseline().orElseGet(() -> Baseline.first(design.sweeps()));
    this.estimates = new Estimate.Maker(confidence);
    for (Point point : points) {
      point.samples().forEach(this::noteNames);
      bySettings.put(point.settings(), point);
    }
  }

  /** Returns the numbers that the model put itself, and the means of its statistics. */
  List<String> headlines() {
    return numbers.stream().filter(name -> !details.contains(name)).toList();
  }

  /** Returns the note on the runs that drained before their end time, if any did. */
  Optional<String> earlyEnds() {
    List<Sample> all = points.stream().flatMap(point -> point.samples().stream()).toList();
    long early = all.stream().filter(Sample::drainedEarly).count();
    return early == 0 ? Optional.empty() : Optional.of(EarlyEnd.of(early, all.size()));
  }

  List<String> sweptNames() {
    return design.sweeps().stream().map(Sweep::name).toList();
  }

  /** Leaves out the replications in which the result is missing, NaN or infinite. */
  Estimate estimate(Point point, String result) {
    return estimate(point.samples(), result);
  }

  Estimate estimate(List<Sample> samples, String result) {
    Tally values = new Tally();
    samples.forEach(sample -> include(sample.results().get(result), values));
    return estimates.of(values);
  }

  /** Returns the points that are not their own baseline. */
  List<Point> compared() {
    return points.stream().filter(point -> !isBaseline(point)).toList();
  }

  boolean isBaseline(Point point) {
    return baseline.of(point.settings()).equals(point.settings());
  }

  /**
   * Estimates a result at a point less that at its baseline. The two runs of a replication share
   * their seed, so the luck that they have in common drops out of each difference.
   */
  Estimate difference(Point point, String result) {
    List<Sample> others =
        Objects.requireNonNull(bySettings.get(baseline.of(point.settings()))).samples();
    Tally differences = new Tally();
    for (int i = 0; i < others.size(); i++) {
      if (point.samples().get(i).results().get(result) instanceof Number own
          && others.get(i).results().get(result) instanceof Number other) {
        include(own.doubleValue() - other.doubleValue(), differences);
      }
    }
    return estimates.of(differences);
  }

  /** Returns the {@link WarmUp} that the means of a series' {@link #course} suggest. */
  static OptionalDouble warmUp(SortedMap<Double, Estimate> course) {
    return WarmUp.suggest(
        new Snapshot.Series(
            List.copyOf(course.keySet()), course.values().stream().map(Estimate::mean).toList()));
  }

  /**
   * Returns a series' estimates by time, at those times that the replications share. Of several
   * points at one time, a replication's last counts.
   */
  SortedMap<Double, Estimate> course(Point point, String name) {
    SortedMap<Double, Tally> byTime = new TreeMap<>();
    for (Sample sample : point.samples()) {
      Snapshot.Series one = sample.series().get(name);
      List<Double> times = one == null ? List.of() : one.times();
      for (int i = 0; one != null && i < times.size(); i++) {
        if (i + 1 == times.size() || !times.get(i + 1).equals(times.get(i))) {
          include(one.values().get(i), byTime.computeIfAbsent(times.get(i), _ -> new Tally()));
        }
      }
    }
    SortedMap<Double, Estimate> course = new TreeMap<>();
    for (Map.Entry<Double, Tally> moment : byTime.entrySet()) {
      if (moment.getValue().count() >= Math.min(2, point.samples().size())) {
        course.put(moment.getKey(), estimates.of(moment.getValue()));
      }
    }
    return course;
  }

  private void noteNames(Sample sample) {
    for (Map.Entry<String, Object> result : sample.results().entrySet()) {
      results.add(result.getKey());
      if (result.getValue() instanceof Number) {
        numbers.add(result.getKey());
      }
    }
    details.addAll(sample.details());
    series.addAll(sample.series().keySet());
  }

  private static void include(@Nullable Object value, Tally tally) {
    if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
      tally.add(number.doubleValue());
    }
  }
}
