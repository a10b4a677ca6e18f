package org.weftsim.experiment;

import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.weftsim.model.Snapshot;
import org.weftsim.run.Outcome;
import org.weftsim.run.ResultSheet;

/**
 * What an experiment keeps of one run.
 *
 * @param run the figures of the run itself, in the order of {@link #RUN_COLUMNS}
 * @param results the model's results, with each statistic as its figures
 * @param details the names of those that say more of a statistic than its mean
 */
record Sample(
    List<Object> run,
    Map<String, Object> results,
    List<String> details,
    Map<String, Snapshot.Series> series,
    boolean drainedEarly) {
  static final List<String> RUN_COLUMNS = List.of("events", "end.time", "end.reason", "digest");
  private static final Set<String> MAIN_COSTS =
      Set.of("seconds", "rollbacks", "checkpointBytes", "peakBytes");
  static final int MOST_SERIES_POINTS = 10_000;

  static Sample of(Outcome outcome) {
    Map<String, Object> figures = ResultSheet.figures(outcome.results());
    for (Map.Entry<String, Object> result : outcome.results().entrySet()) {
      // These say why a quantile is missing from a replication.
      if (result.getValue() instanceof Snapshot.Bins bins) {
        figures.putIfAbsent(result.getKey() + ".below", bins.below());
        figures.putIfAbsent(result.getKey() + ".above", bins.above());
      }
    }
    List<String> details = new ArrayList<>(figures.keySet());
    details.removeIf(
        name ->
            (outcome.results().containsKey(name)
                    && !ResultSheet.isEndOfInterval(name, outcome.results()))
                || name.endsWith(".mean"));
    Map<String, Snapshot.Series> series = new LinkedHashMap<>();
    for (Map.Entry<String, Object> result : outcome.results().entrySet()) {
      if (result.getValue() instanceof Snapshot.Series points) {
        boolean kept = points.times().size() <= MOST_SERIES_POINTS;
        series.put(result.getKey(), kept ? points : new Snapshot.Series(List.of(), List.of()));
      }
    }
    List<Object> run =
        List.of(
            outcome.events(),
            outcome.endTime(),
            outcome.reason().name().toLowerCase(Locale.ROOT),
            HexFormat.of().toHexDigits(outcome.digest()));
    return new Sample(run, figures, details, series, outcome.drainedEarly());
  }

  /**
   * Returns this with what the run has cost, ahead of the results. A result of the same name gives
   * way.
   */
  Sample with(Map<String, Number> costs) {
    Map<String, Object> all = new LinkedHashMap<>(costs);
    List<String> minor = new ArrayList<>(costs.keySet());
    minor.removeAll(MAIN_COSTS);
    Set<String> ownDetails = new HashSet<>(details);
    results.forEach(
        (name, value) -> {
          String shown = costs.containsKey(name) ? "result." + name : name;
          all.put(shown, value);
          if (ownDetails.contains(name)) {
            minor.add(shown);
          }
        });
    return new Sample(run, all, minor, series, drainedEarly);
  }

  /** Returns the digest, which is the last figure of the run. */
  Object digest() {
    return run.getLast();
  }

  void write(DataOutput out) throws IOException {
    writeList(run, out);
    writeList(List.copyOf(results.keySet()), out);
    writeList(List.copyOf(results.values()), out);
    writeList(details, out);
    writeList(List.copyOf(series.keySet()), out);
    for (Snapshot.Series points : series.values()) {
      writeList(points.times(), out);
      writeList(points.values(), out);
    }
    out.writeBoolean(drainedEarly);
  }

  /** Reads a whole stream. */
  static Sample read(DataInputStream in) throws IOException {
    List<Object> run = readList(in, Object.class);
    List<String> names = readList(in, String.class);
    Map<String, Object> results = new LinkedHashMap<>();
    for (Object value : readList(in, Object.class)) {
      results.put(names.get(results.size()), value);
    }
    List<String> details = readList(in, String.class);
    Map<String, Snapshot.Series> series = new LinkedHashMap<>();
    for (String name : readList(in, String.class)) {
      series.put(name, new Snapshot.Series(readList(in, Double.class), readList(in, Double.class)));
    }
    // An entry may end before this flag, so that every journal of version 1 opens.
    return new Sample(run, results, details, series, in.read() > 0);
  }

  private static void writeList(List<?> values, DataOutput out) throws IOException {
    out.writeInt(values.size());
    for (Object value : values) {
      if (value instanceof Long whole) {
        out.writeByte('L');
        out.writeLong(whole);
      } else if (value instanceof Double real) {
        out.writeByte('D');
        out.writeDouble(real);
      } else {
        out.writeByte('S');
        out.writeInt(value.toString().length());
        out.writeChars(value.toString());
      }
    }
  }

  private static <T> List<T> readList(DataInput in, Class<T> type) throws IOException {
    List<T> values = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      Object value =
          switch (in.readByte()) {
            case 'L' -> in.readLong();
            case 'D' -> in.readDouble();
            default -> readText(in);
          };
      values.add(type.cast(value));
    }
    return values;
  }

  private static String readText(DataInput in) throws IOException {
    StringBuilder text = new StringBuilder();
    for (int left = in.readInt(); left > 0; left--) {
      text.append(in.readChar());
    }
    return text.toString();
  }
}
