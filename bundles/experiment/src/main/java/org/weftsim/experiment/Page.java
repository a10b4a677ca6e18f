package org.weftsim.experiment;

import static org.weftsim.experiment.Plot.escape;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import org.weftsim.run.RunName;

/** Writes an experiment as one offline page, and each of its plots as a file of its own. */
final class Page {
  private static final int MOST_PLOTS = 200;
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <style>
      body { font: 15px/1.4 sans-serif; margin: 2em; color: #222; background: white }
      section { display: flex; flex-wrap: wrap; gap: 1em 2em; align-items: flex-start }
      svg { max-width: 100%; height: auto }
      h2 { font-size: 1.1em; margin: 1.5em 0 0.3em }
      table { border-collapse: collapse; margin-top: 1em; font-size: 13px }
      th, td { padding: 0.15em 0.8em; text-align: right; border-bottom: 1px solid #ddd }
      summary { margin-top: 2em; cursor: pointer }
      </style>
      """;

  private final Findings findings;
  private final Plots plots;
  private final StringBuilder html = new StringBuilder(HEAD);
  private int plotted;

  Page(Findings findings) {
    this.findings = findings;
    this.plots = new Plots(findings);
  }

  void write(Folder folder, List<String> notes) throws IOException {
    element("title", findings.model + ": experiment");
    element("h1", findings.model);
    Design design = findings.design;
    element(
        "p",
        "Replications at each point: %s. Seed: %s.%s"
            .formatted(
                design.replications(),
                design.seed(),
                design.fixed().isEmpty() ? "" : " Parameters: " + Job.label(design.fixed()) + "."));
    notes.forEach(note -> element("p", "Note: " + note + "."));
    for (String name : findings.headlines()) {
      addNumber(name, folder);
    }
    for (String name : findings.series) {
      addSeries(name, folder);
    }
    List<String> details = new ArrayList<>(findings.numbers);
    details.removeAll(new HashSet<>(findings.headlines()));
    if (!details.isEmpty()) {
      html.append("<details><summary>Other figures</summary>\n");
      for (String name : details) {
        addNumber(name, folder);
      }
      html.append("</details>\n");
    }
    folder.write(Folder.PAGE, out -> out.append(html));
  }

  private void addNumber(String name, Folder folder) throws IOException {
    element("h2", name);
    html.append("<section>\n");
    if (plotted < MOST_PLOTS) {
      addPlot(name, plots.ofNumber(name), folder);
    }
    addTable("", Overview.rows(findings, List.of(name)));
    if (!findings.compared().isEmpty()) {
      addTable(Overview.caption(findings), Overview.differences(findings, List.of(name)));
    }
    html.append("</section>\n");
  }

  private void addTable(String caption, List<List<String>> rows) {
    html.append("<table>\n");
    if (!caption.isEmpty()) {
      element("caption", caption);
    }
    String tag = "th";
    for (List<String> row : rows) {
      html.append("<tr>");
      for (String cell : row.subList(1, row.size())) {
        element(tag, cell);
      }
      tag = "td";
    }
    html.append("</table>\n");
  }

  private void addSeries(String name, Folder folder) throws IOException {
    if (plotted < MOST_PLOTS) {
      element("h2", name + " over time");
      Optional<String> plot = plots.ofSeries(name);
      if (plot.isPresent()) {
        addPlot(name + ".series", plot.get(), folder);
      } else {
        element(
            "p",
            "The replications share no times. Give the series a step, as in new TimeSeries(10),"
                + " that leaves it at most "
                + Sample.MOST_SERIES_POINTS
                + " points.");
      }
    }
  }

  private void addPlot(String name, String svg, Folder folder) throws IOException {
    plotted++;
    html.append(svg);
    folder.write(Folder.PLOTS + "/" + RunName.safe(name) + ".svg", out -> out.write(svg));
  }

  private void element(String tag, String text) {
    html.append("<%1$s>%2$s</%1$s>\n".formatted(tag, escape(text)));
  }
}
