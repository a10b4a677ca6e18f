package org.weftsim.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.weftsim.report.Numbers.whole;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.weftsim.report.Html.Figure;
import org.weftsim.run.EarlyEnd;
import org.weftsim.run.MathBits;
import org.weftsim.run.Outcome;
import org.weftsim.run.Pictures;
import org.weftsim.run.Settings;
import org.weftsim.run.Timeline;

/**
 * The page that {@code --report} writes. It holds all that it needs, and forbids the browser to
 * fetch anything. Only the plots need a script.
 *
 * @param plain whether the sequential engine ran the model
 * @param explanation what a second, traced run has shown, if there was one
 */
public record HtmlReport(
    String model,
    Settings settings,
    boolean plain,
    Outcome outcome,
    Timeline timeline,
    Optional<ExplanationReport> explanation) {
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";

  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy"
          content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
      """;

  /** Writes the page as UTF-8, and leaves the stream open. */
  public void write(OutputStream out) throws IOException {
    Html page = begin(model);
    writeSummary(page);
    Plots plots = new Plots();
    Pictures pictures = Pictures.of(outcome);
    ResultsSection.write(outcome.results(), pictures, page, plots);
    TimelineSection course = new TimelineSection(timeline, page, plots);
    course.writeTimeline(plain);
    if (!plain) {
      course.writeCauses(outcome.stats());
    }
    writeAdvice(page);
    PluginFigures.writeHtml(outcome.plugins(), page);
    writeDetails(page);
    plots.writeData(page);
    if (!pictures.movies().isEmpty()) {
      page.markup("<script>" + resource("movies.js") + "</script>\n");
    }
    page.markup("<script>/* uPlot\n" + resource(UPLOT + "LICENSE") + "*/\n");
    page.markup(resource(UPLOT + "dist/uPlot.iife.min.js") + "</script>\n");
    page.markup("<script>" + resource("report.js") + "</script>\n</body>\n</html>\n");
    out.write(page.toString().getBytes(UTF_8));
  }

  /** Returns a page with its head and its title. */
  static Html begin(String model) throws IOException {
    Html page = new Html().markup(HEAD).element("title", model + ": Weft report");
    page.markup("<style>" + resource(UPLOT + "dist/uPlot.min.css") + resource("report.css"));
    return page.markup("</style>\n</head>\n<body>\n").element("h1", model);
  }

  private void writeAdvice(Html page) {
    page.element("h2", "Advice").markup("<ul id=\"advice\">\n");
    explanation
        .flatMap(report -> report.explanation().limits().stream().findFirst())
        .ifPresent(limit -> page.element("li", Advice.on(limit)));
    if (!plain) {
      Advice.of(settings, outcome, timeline).forEach(line -> page.element("li", line));
    }
    page.element(
        "li",
        explanation.isPresent()
            ? "The next section rests on the first events of the model, run once more. 'weft"
                + " explain' measures all of them."
            : "'weft explain' measures what in the model's code limits its speed-up.");
    page.markup("</ul>\n");
    explanation.ifPresent(report -> report.write(page.element("h2", "Why not faster")));
  }

  private void writeSummary(Html page) {
    Outcome.Stats stats = outcome.stats();
    long events = outcome.events() - timeline.eventsBefore();
    page.markup("<dl>\n");
    tile(page, "Events", whole(outcome.events()));
    tile(
        page,
        "End (" + outcome.reason().name().toLowerCase(Locale.ROOT) + ")",
        Numbers.real(outcome.endTime()));
    tile(page, "Wall time", Numbers.seconds(outcome.seconds()));
    if (outcome.seconds() > 0) {
      tile(page, "Events a second", whole(Math.round(events / outcome.seconds())));
    }
    if (plain) {
      tile(page, "Engine", "plain");
    } else {
      tile(page, "Workers", whole(stats.workers()));
      tile(page, "Undone", Numbers.percent(stats.undoneEvents(), events + stats.undoneEvents()));
      if (stats.peakBytes() > 0) {
        tile(page, "Peak memory", Numbers.bytes(stats.peakBytes()));
      }
    }
    page.markup("</dl>\n");
    if (outcome.drainedEarly()) {
      page.element("p", "Note: " + EarlyEnd.of(outcome) + ".");
    }
    if (!plain) {
      page.element("p", "How it went: " + ModeSummary.of(stats.modes()) + ".");
    }
    if (timeline.eventsBefore() > 0) {
      page.element(
          "p",
          "The run was resumed after %s events. Its timing and its counts of work begin there."
              .formatted(whole(timeline.eventsBefore())));
    }
  }

  private static void tile(Html page, String name, String value) {
    page.markup("<div>").element("dt", name).element("dd", value).markup("</div>\n");
  }

  private void writeDetails(Html page) {
    List<List<Object>> chosen = new ArrayList<>();
    chosen.add(List.of("digest", HexFormat.of().toHexDigits(outcome.digest())));
    chosen.add(List.of("Math", MathBits.name()));
    chosen.add(List.of("--seed", settings.seed()));
    settings.parameters().forEach((name, value) -> chosen.add(List.of("--set " + name, value)));
    settings.plugins().forEach((role, name) -> chosen.add(List.of("--" + role, name)));
    page.element("h2", "Details").markup("<div class=\"tables\">\n");
    page.table("settings", List.of("Run", "Value"), chosen);
    if (!plain) {
      page.table("counts", List.of("Count", "Value"), counts(outcome.stats()));
    }
    page.markup("</div>\n");
  }

  private static List<List<Object>> counts(Outcome.Stats stats) {
    return List.of(
        count("rollbacks", stats.rollbacks()),
        count("undone events", stats.undoneEvents()),
        count("replayed events", stats.replayedEvents()),
        count("anti-messages", stats.antiMessages()),
        count("logs", stats.checkpoints()),
        count("bytes logged", stats.checkpointBytes()),
        count("cuts", stats.cuts()),
        count("events at cuts", stats.eventsAtCuts()),
        count("events in windows", stats.windows().events()),
        count("events on the Java heap", stats.modes().plain()),
        count("collections", stats.collections()),
        count("rendezvous", stats.crossState().rendezvous()),
        count("versions of globals", stats.globals().versions()),
        count("groups", stats.sharing().groups()),
        count("LPs moved", stats.sharing().moves()));
  }

  private static List<Object> count(String name, long value) {
    return List.of(name, new Figure(whole(value)));
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = HtmlReport.class.getResourceAsStream(name)) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), UTF_8);
    }
  }
}
