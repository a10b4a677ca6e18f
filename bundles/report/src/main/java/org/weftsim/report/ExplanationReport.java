package org.weftsim.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Stream;
import org.weftsim.report.Html.Figure;
import org.weftsim.report.explain.Explanation;
import org.weftsim.report.explain.Explanation.Cost;
import org.weftsim.report.explain.Explanation.Kind;
import org.weftsim.report.explain.Explanation.Limit;
import org.weftsim.report.explain.Explanation.Line;
import org.weftsim.report.explain.Explanation.SpeedUp;

/**
 * An explanation as text, HTML and JSON.
 *
 * @param source gives the code at a line, if the model's source is at hand
 */
public record ExplanationReport(
    String model, Explanation explanation, Function<Line, Optional<String>> source) {
  private static final int MOST_COSTS = 8;
  private static final int LONGEST_CODE = 160;

  /** Lighter events lose more to locks, logs and rollbacks than a second core gives. */
  private static final double LIGHT_NANOS = 1000;

  /** Timed events that take less in all have mostly run before the JIT had compiled them. */
  private static final double WARM_NANOS = 2e9;

  private static final String BEST = "at best";
  private static final String WINDOWS = "in windows of the lookahead";
  private static final String NO_LIMIT =
      "Nothing in the model's structure limits it, up to 64 cores.";
  private static final String RANKING = "Each gain counts on the remedies before it.";

  /** Returns the lines that {@code weft explain} prints. */
  public List<String> text() {
    List<String> lines = new ArrayList<>(List.of(model + ": " + sampled(), ""));
    lines.add(String.format(Locale.ROOT, "%7s %10s %14s  %s", "Work", "Each", "Events", "Kind"));
    for (Cost cost : costs()) {
      lines.add(
          String.format(
              Locale.ROOT,
              "%7s %10s %14s  %s",
              percent(cost.share()),
              time(cost.nanos()),
              Numbers.whole(cost.events()),
              cost.name()));
    }
    lines.add("");
    lines.addAll(findings());
    lines.add("");
    lines.add(
        String.format(
            Locale.ROOT, "%-29s %8s %8s %8s", "Speed-up", "2 cores", "8 cores", "64 cores"));
    lines.add(row(BEST, explanation.best()));
    lines.add(row(WINDOWS, explanation.inWindows()));
    lines.add("");
    lines.add(
        explanation.limits().isEmpty() ? NO_LIMIT : "What limits it, the worst first. " + RANKING);
    int rank = 0;
    for (Limit limit : explanation.limits()) {
      lines.add("");
      lines.add(++rank + ". " + limit.what());
      limit.lines().forEach(line -> lines.add(("   " + line + "  " + code(line)).stripTrailing()));
      lines.add("   Remedy: " + limit.remedy());
      lines.add("   " + gain(limit));
    }
    return lines;
  }

  /** Writes a page of its own as UTF-8, and leaves the stream open. */
  public void writeHtml(OutputStream out) throws IOException {
    Html page = HtmlReport.begin(model);
    page.element("h2", "Why not faster");
    write(page);
    out.write(page.markup("</body>\n</html>\n").toString().getBytes(UTF_8));
  }

  /** Adds it to a page. */
  void write(Html page) {
    page.element("p", "Measured on " + sampled());
    findings().forEach(line -> page.element("p", line));
    page.markup("<div class=\"tables\">\n");
    page.table(
        "speed-ups",
        List.of("Speed-up", "2 cores", "8 cores", "64 cores"),
        List.of(cells(BEST, explanation.best()), cells(WINDOWS, explanation.inWindows())));
    page.table(
        "costs",
        List.of("Kind of event", "Work", "Each", "Events"),
        costs().stream()
            .map(
                cost ->
                    List.<Object>of(
                        cost.name(),
                        new Figure(percent(cost.share())),
                        new Figure(time(cost.nanos())),
                        new Figure(Numbers.whole(cost.events()))))
            .toList());
    page.markup("</div>\n")
        .element(
            "p",
            explanation.limits().isEmpty()
                ? NO_LIMIT
                : "What limits it, the worst first. " + RANKING);
    page.markup("<ol id=\"limits\">\n");
    for (Limit limit : explanation.limits()) {
      page.markup("<li>").element("b", limit.what());
      limit.lines().forEach(line -> page.element("pre", line + "  " + code(line)));
      page.element("p", limit.remedy()).element("p", gain(limit)).markup("</li>\n");
    }
    page.markup("</ol>\n");
  }

  /** Writes it as UTF-8, and leaves the stream open. */
  public void writeJson(OutputStream out) throws IOException {
    try (JsonGenerator json = JsonReport.open(out)) {
      json.writeStartObject();
      json.writeStringField("model", model);
      json.writeNumberField("events", explanation.events());
      json.writeNumberField("traced", explanation.traced());
      json.writeNumberField("lps", explanation.lps());
      json.writeNumberField("nanos", explanation.nanos());
      json.writeNumberField(
          "lookahead",
          explanation
              .lookahead()
              .map(Explanation.Lookahead::delay)
              .orElse(Double.POSITIVE_INFINITY));
      json.writeNumberField("criticalShare", explanation.criticalShare());
      write("best", explanation.best(), json);
      write("inWindows", explanation.inWindows(), json);
      json.writeArrayFieldStart("costs");
      for (Cost cost : explanation.costs()) {
        json.writeStartObject();
        json.writeStringField("name", cost.name());
        json.writeNumberField("events", cost.events());
        json.writeNumberField("nanos", cost.nanos());
        json.writeNumberField("share", cost.share());
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeArrayFieldStart("limits");
      for (Limit limit : explanation.limits()) {
        write(limit, json);
      }
      json.writeEndArray();
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  private static void write(Limit limit, JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeStringField("kind", limit.kind().name().toLowerCase(Locale.ROOT));
    json.writeStringField("what", limit.what());
    json.writeArrayFieldStart("lines");
    for (Line line : limit.lines()) {
      json.writeString(line.toString());
    }
    json.writeEndArray();
    json.writeStringField("remedy", limit.remedy());
    write("before", limit.before(), json);
    write("after", limit.after(), json);
    json.writeEndObject();
  }

  private static void write(String name, SpeedUp speedUp, JsonGenerator json) throws IOException {
    json.writeObjectFieldStart(name);
    for (int i = 0; i < Explanation.CORES.size(); i++) {
      json.writeNumberField(Explanation.CORES.get(i).toString(), speedUp.all().get(i));
    }
    json.writeEndObject();
  }

  private String sampled() {
    return "%s events and starts on %s %s, %s of them traced."
        .formatted(
            Numbers.whole(explanation.events()),
            Numbers.whole(explanation.lps()),
            explanation.lps() == 1 ? "LP" : "LPs",
            Numbers.percent(explanation.traced(), explanation.events()));
  }

  private List<String> findings() {
    double nanos = explanation.nanos();
    String cost =
        Double.isNaN(nanos)
            ? "Cost: the run is too short to time, so work is counted in instructions. A longer one"
                + " tells more."
            : "Cost: an event takes "
                + time(nanos)
                + " on one core."
                + (nanos * (explanation.events() - explanation.traced()) < WARM_NANOS
                    ? " In a longer run the JIT may well make that less."
                    : "")
                + (nanos < LIGHT_NANOS
                    ? " Events so light gain only in windows, and only if LPs keep to their own"
                        + " state; otherwise give them more work each."
                    : "");
    String lookahead =
        explanation
            .lookahead()
            .map(
                least ->
                    "Lookahead: "
                        + Numbers.real(least.delay())
                        + ", the least delay between two LPs"
                        + least.lines().stream().findFirst().map(line -> ", at " + line).orElse("")
                        + ".")
            .orElse("Lookahead: unbounded, since no LP was seen to send to another.");
    return List.of(
        cost,
        lookahead,
        "Critical path: "
            + percent(explanation.criticalShare())
            + " of the work, so no number of cores gives more than "
            + factor(1 / explanation.criticalShare())
            + " times.");
  }

  private List<Cost> costs() {
    return explanation.costs().stream().limit(MOST_COSTS).toList();
  }

  private String code(Line line) {
    String code = source.apply(line).orElse("").replaceAll("\\p{Cntrl}", " ").strip();
    return code.length() > LONGEST_CODE ? code.substring(0, LONGEST_CODE) + "..." : code;
  }

  private static String gain(Limit limit) {
    StringJoiner gains =
        new StringJoiner(
            ", ", limit.kind() == Kind.DELAY ? "Gain in windows: " : "Gain at best: ", ".");
    for (int i = 0; i < Explanation.CORES.size(); i++) {
      gains.add(
          factor(limit.before().all().get(i))
              + " to "
              + factor(limit.after().all().get(i))
              + " on "
              + Explanation.CORES.get(i)
              + (i == 0 ? " cores" : ""));
    }
    return gains.toString();
  }

  private static String row(String name, SpeedUp speedUp) {
    return String.format(
        Locale.ROOT,
        "  %-27s %8s %8s %8s",
        name,
        factor(speedUp.on2()),
        factor(speedUp.on8()),
        factor(speedUp.on64()));
  }

  private static List<Object> cells(String name, SpeedUp speedUp) {
    return Stream.<Object>concat(
            Stream.of(name), speedUp.all().stream().map(each -> new Figure(factor(each))))
        .toList();
  }

  private static String factor(double factor) {
    return String.format(Locale.ROOT, "%,.1f", factor);
  }

  private static String percent(double share) {
    return String.format(Locale.ROOT, share < 0.001 ? "%.3f%%" : "%.1f%%", 100 * share);
  }

  private static String time(double nanos) {
    if (Double.isNaN(nanos)) {
      return "-";
    }
    return nanos < 1e3
        ? String.format(Locale.ROOT, "%.0f ns", nanos)
        : nanos < 1e6
            ? String.format(Locale.ROOT, "%.1f µs", nanos / 1e3)
            : String.format(Locale.ROOT, "%,.1f ms", nanos / 1e6);
  }
}
