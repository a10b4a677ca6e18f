package org.weftsim.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.weftsim.run.Mode;
import org.weftsim.run.PluginUse;

/** What the JSON, the report and the shell say of a run's plugins. */
public final class PluginFigures {
  /** The statistics that are a level, and no count that a stretch adds to. */
  private static final Set<String> LEVELS =
      Set.of("workers", "peakBytes", "ranks", "stateBytes", "largestShareBytes");

  private PluginFigures() {}

  /** Returns the statistics of a stretch alone, under their JSON keys. */
  public static Map<String, Long> counts(PluginUse.Stretch stretch) {
    Map<String, Long> before = Counts.of(stretch.before());
    Map<String, Long> counts = Counts.of(stretch.after());
    counts.replaceAll(
        (key, total) -> LEVELS.contains(key) ? total : total - before.getOrDefault(key, 0L));
    return counts;
  }

  /** Returns what a stretch has that the one before had not, as in {@code checkpoint=full}. */
  public static String changeAt(List<PluginUse.Stretch> stretches, int index) {
    if (index == 0) {
      return "start";
    }
    Map<String, String> before = choices(stretches.get(index - 1));
    Map<String, String> after = choices(stretches.get(index));
    String changed =
        after.entrySet().stream()
            .filter(choice -> !choice.getValue().equals(before.get(choice.getKey())))
            .map(choice -> choice.getKey() + "=" + choice.getValue())
            .collect(Collectors.joining(" "));
    return changed.isEmpty() ? "a plugin restarted" : changed;
  }

  /** Returns a count in full, and seconds to the microsecond. */
  public static String text(Number figure) {
    return figure instanceof Double seconds
        ? String.format(Locale.ROOT, "%.6f", seconds)
        : figure.toString();
  }

  static void writeJson(PluginUse use, JsonGenerator json) throws IOException {
    writeLineUp(use.lineUp(), json);
    write("figures", use.figures(), json);
    json.writeArrayFieldStart("stretches");
    for (PluginUse.Stretch stretch : use.stretches()) {
      json.writeStartObject();
      json.writeNumberField("from", stretch.from());
      json.writeNumberField("to", stretch.to());
      json.writeNumberField("events", stretch.events());
      json.writeNumberField("seconds", stretch.seconds());
      json.writeStringField("mode", stretch.mode().word());
      writeLineUp(stretch.lineUp(), json);
      write("stats", counts(stretch), json);
      write("figures", stretch.figures(), json);
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  static void writeHtml(PluginUse use, Html page) {
    if (use.lineUp().names().isEmpty()) {
      return;
    }
    page.element("h2", "Plugins").markup("<div class=\"tables\">\n");
    page.table("plugins", List.of("Role", "Plugin"), rows(use.lineUp().names(), name -> name));
    page.table(
        "tuning", List.of("Setting", "Value"), rows(use.lineUp().settings(), value -> value));
    page.table("figures", List.of("Figure", "Value"), rows(use.figures(), PluginFigures::figure));
    page.markup("</div>\n");
    if (use.stretches().size() > 1) {
      page.element("h2", "Between swaps");
      writeStretches(use, page);
    }
  }

  /** A column for each stretch, so that a figure's values stand side by side. */
  private static void writeStretches(PluginUse use, Html page) {
    List<PluginUse.Stretch> stretches = use.stretches();
    List<String> heads = new ArrayList<>(List.of("Figure"));
    Map<String, List<Object>> rows = new LinkedHashMap<>();
    for (int index = 0; index < stretches.size(); index++) {
      heads.add(changeAt(stretches, index));
      for (Map.Entry<String, Number> each : all(stretches.get(index)).entrySet()) {
        List<Object> row =
            rows.computeIfAbsent(
                each.getKey(),
                _ -> new ArrayList<>(Collections.nCopies(1 + stretches.size(), figure(0L))));
        row.set(0, each.getKey());
        row.set(1 + index, figure(each.getValue()));
      }
    }
    page.table("stretches", heads, List.copyOf(rows.values()));
  }

  /** Returns a stretch's span, and those of its statistics and figures that are not zero. */
  public static Map<String, Number> all(PluginUse.Stretch stretch) {
    Map<String, Number> all = new LinkedHashMap<>();
    all.put("from", stretch.from());
    all.put("to", stretch.to());
    all.put("events", stretch.events());
    all.put("seconds", stretch.seconds());
    Map<String, Long> counts = counts(stretch);
    counts.values().removeIf(count -> count == 0);
    all.putAll(counts);
    all.putAll(stretch.figures());
    return all;
  }

  private static Map<String, String> choices(PluginUse.Stretch stretch) {
    Map<String, String> choices = new LinkedHashMap<>(Map.of(Mode.ROLE, stretch.mode().word()));
    choices.putAll(stretch.lineUp().names());
    choices.putAll(stretch.lineUp().settings());
    return choices;
  }

  private static Object figure(Number value) {
    return new Html.Figure(text(value));
  }

  private static <T> List<List<Object>> rows(Map<String, T> values, Function<T, Object> cell) {
    return values.entrySet().stream()
        .map(each -> List.of(each.getKey(), cell.apply(each.getValue())))
        .toList();
  }

  private static void writeLineUp(PluginUse.LineUp lineUp, JsonGenerator json) throws IOException {
    write("plugins", lineUp.names(), json);
    write("settings", lineUp.settings(), json);
  }

  private static void write(String key, Map<String, ?> values, JsonGenerator json)
      throws IOException {
    json.writeObjectFieldStart(key);
    for (Map.Entry<String, ?> each : values.entrySet()) {
      json.writeObjectField(each.getKey(), each.getValue());
    }
    json.writeEndObject();
  }
}
