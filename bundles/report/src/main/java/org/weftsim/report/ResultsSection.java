package org.weftsim.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.weftsim.model.Footage;
import org.weftsim.model.Snapshot;
import org.weftsim.report.Html.Figure;
import org.weftsim.run.Pictures;

/** The part of a page that shows what the model reported. */
final class ResultsSection {
  private ResultsSection() {}

  static void write(Map<String, Object> results, Pictures pictures, Html page, Plots plots)
      throws IOException {
    page.element("h2", "Results");
    if (results.isEmpty() && pictures.movies().isEmpty()) {
      page.element("p", "The model reports none. Put them in its report(Results).");
    }
    List<List<Object>> single = new ArrayList<>();
    Map<String, Snapshot> statistics = new LinkedHashMap<>();
    results.forEach(
        (name, value) -> {
          if (value instanceof Snapshot snapshot) {
            statistics.put(name, snapshot);
          } else {
            single.add(List.of(name, value));
          }
        });
    page.table("results", List.of("Name", "Value"), single);
    writeFigures(statistics, page);
    new ResultPlots(statistics, page).write(pictures.charts(), plots);
    int number = 0;
    for (Map.Entry<String, Footage> movie : pictures.movies().entrySet()) {
      new MoviePlayer(movie.getValue()).write(movie.getKey(), number++, page);
    }
  }

  private static void writeFigures(Map<String, Snapshot> statistics, Html page) {
    Set<String> columns = new LinkedHashSet<>();
    statistics.values().forEach(snapshot -> columns.addAll(snapshot.figures().keySet()));
    List<List<Object>> rows = new ArrayList<>();
    statistics.forEach(
        (name, snapshot) -> {
          List<Object> row = new ArrayList<>(List.of(name));
          Map<String, Number> figures = snapshot.figures();
          for (String column : columns) {
            row.add(
                new Figure(
                    switch (figures.get(column)) {
                      case null -> "";
                      case Long whole -> Numbers.whole(whole);
                      case Number real -> Numbers.real(real.doubleValue());
                    }));
          }
          rows.add(row);
        });
    List<String> heads = new ArrayList<>(columns);
    heads.addFirst("Statistic");
    page.table("statistics", heads, rows);
  }
}
