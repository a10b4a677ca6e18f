package org.weftsim.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import org.weftsim.model.Snapshot;
import org.weftsim.run.Mode;
import org.weftsim.run.Outcome;

/**
 * The file that {@code --json} writes. JSON has no number for them, so NaN and the infinities are
 * the texts {@code "NaN"}, {@code "Infinity"} and {@code "-Infinity"}.
 */
public final class JsonReport {
  private JsonReport() {}

  /** Writes an outcome as UTF-8, and leaves the stream open. */
  public static void write(String model, Outcome outcome, OutputStream out) throws IOException {
    try (JsonGenerator json = open(out)) {
      json.writeStartObject();
      json.writeStringField("model", model);
      json.writeNumberField("events", outcome.events());
      json.writeStringField("digest", HexFormat.of().toHexDigits(outcome.digest()));
      json.writeObjectFieldStart("end");
      json.writeNumberField("time", outcome.endTime());
      json.writeStringField("reason", outcome.reason().name().toLowerCase(Locale.ROOT));
      json.writeEndObject();
      writeResults(outcome.results(), json);
      SnapshotJson.writeWarmUps(outcome.results(), json);
      json.writeNumberField("seconds", outcome.seconds());
      writeStats(outcome.stats(), json);
      PluginFigures.writeJson(outcome.plugins(), json);
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  /** Returns a generator that indents, and leaves the stream open. */
  static JsonGenerator open(OutputStream out) throws IOException {
    JsonFactory factory =
        JsonFactory.builder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET).build();
    Separators separators =
        Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER);
    return factory.createGenerator(out).setPrettyPrinter(new DefaultPrettyPrinter(separators));
  }

  private static void writeResults(Map<String, Object> results, JsonGenerator json)
      throws IOException {
    json.writeObjectFieldStart("results");
    for (Map.Entry<String, Object> result : results.entrySet()) {
      json.writeFieldName(result.getKey());
      switch (result.getValue()) {
        case Long whole -> json.writeNumber(whole);
        case Double real -> json.writeNumber(real);
        case Snapshot statistic -> SnapshotJson.write(statistic, json);
        case Object text -> json.writeString(text.toString());
      }
    }
    json.writeEndObject();
  }

  private static void writeMeetings(Outcome.CrossState cross, JsonGenerator json)
      throws IOException {
    json.writeArrayFieldStart("meetings");
    for (Outcome.Meeting meeting : cross.meetings()) {
      json.writeStartObject();
      json.writeNumberField("lp", meeting.lp());
      json.writeNumberField("peer", meeting.peer());
      json.writeNumberField("times", meeting.times());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void writeStats(Outcome.Stats stats, JsonGenerator json) throws IOException {
    json.writeObjectFieldStart("stats");
    for (Map.Entry<String, Long> count : Counts.of(stats).entrySet()) {
      json.writeNumberField(count.getKey(), count.getValue());
    }
    json.writeObjectFieldStart("modes");
    for (Map.Entry<Mode, Long> mode : stats.modes().events().entrySet()) {
      json.writeNumberField(mode.getKey().word(), mode.getValue());
    }
    json.writeEndObject();
    writeMeetings(stats.crossState(), json);
    writeContention(stats.globals(), json);
    json.writeEndObject();
  }

  private static void writeContention(Outcome.GlobalState globals, JsonGenerator json)
      throws IOException {
    json.writeArrayFieldStart("contendedGlobals");
    for (Outcome.Contention contention : globals.contended()) {
      json.writeStartObject();
      json.writeStringField("name", contention.name());
      json.writeNumberField("rollbacks", contention.rollbacks());
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
