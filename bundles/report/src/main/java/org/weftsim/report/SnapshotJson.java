package org.weftsim.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.weftsim.model.Snapshot;
import org.weftsim.run.WarmUp;

/** Writes a statistic as an object: its kind, its figures, and its bins or points. */
final class SnapshotJson {
  private SnapshotJson() {}

  static void write(Snapshot snapshot, JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeStringField("kind", kindOf(snapshot));
    for (Map.Entry<String, Number> figure : snapshot.figures().entrySet()) {
      json.writeFieldName(figure.getKey());
      writeNumber(figure.getValue(), json);
    }
    if (snapshot instanceof Snapshot.Bins bins) {
      writeArray("edges", bins.edges(), json);
      writeArray("counts", bins.counts(), json);
      json.writeNumberField("below", bins.below());
      json.writeNumberField("above", bins.above());
    } else if (snapshot instanceof Snapshot.Series series) {
      writeArray("times", series.times(), json);
      writeArray("values", series.values(), json);
    }
    json.writeEndObject();
  }

  /** Writes the suggested warm-up of each series that has one, beside the results. */
  static void writeWarmUps(Map<String, Object> results, JsonGenerator json) throws IOException {
    json.writeObjectFieldStart("warmUps");
    for (Map.Entry<String, Object> result : results.entrySet()) {
      if (result.getValue() instanceof Snapshot.Series series) {
        OptionalDouble time = WarmUp.suggest(series);
        if (time.isPresent()) {
          json.writeNumberField(result.getKey(), time.getAsDouble());
        }
      }
    }
    json.writeEndObject();
  }

  private static String kindOf(Snapshot snapshot) {
    return switch (snapshot) {
      case Snapshot.Summary _ -> "tally";
      case Snapshot.TimeAverage _ -> "level";
      case Snapshot.Bins _ -> "histogram";
      case Snapshot.Series _ -> "series";
    };
  }

  private static void writeArray(String name, List<? extends Number> numbers, JsonGenerator json)
      throws IOException {
    json.writeArrayFieldStart(name);
    for (Number number : numbers) {
      writeNumber(number, json);
    }
    json.writeEndArray();
  }

  private static void writeNumber(Number number, JsonGenerator json) throws IOException {
    if (number instanceof Long whole) {
      json.writeNumber(whole);
    } else {
      json.writeNumber(number.doubleValue());
    }
  }
}
