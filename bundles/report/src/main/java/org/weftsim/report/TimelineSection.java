package org.weftsim.report;

import static org.weftsim.report.Numbers.whole;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.weftsim.report.Html.Figure;
import org.weftsim.report.Plots.Curve;
import org.weftsim.report.Plots.Plot;
import org.weftsim.report.Plots.Shape;
import org.weftsim.run.ClassLabels;
import org.weftsim.run.Outcome;
import org.weftsim.run.Timeline;
import org.weftsim.run.Timeline.Sample;

/** The part of a page that shows how the run went, and what made it roll back. */
record TimelineSection(Timeline timeline, Html page, Plots plots) {
  void writeTimeline(boolean plain) {
    page.element("h2", "Course of the run").markup("<div class=\"plots\">\n");
    plot("Progress", "virtual time", curve("committed up to", Sample::time));
    plot(
        "Useful and undone work",
        "events",
        curve("committed", sample -> (double) (sample.events() - timeline.eventsBefore())),
        curve("undone", sample -> (double) sample.undone()));
    plot(plain ? "Java heap" : "Native memory", "MB", curve("in use", s -> s.bytes() / 1048576.0));
    page.markup("</div>\n");
    List<List<Object>> rows = new ArrayList<>();
    for (Timeline.Mark mark : timeline.marks()) {
      rows.add(
          List.of(
              figure(rows.size() + 1),
              new Figure(Numbers.seconds(mark.seconds())),
              new Figure(Numbers.real(mark.time())),
              mark.what()));
    }
    page.table("marks", List.of("Mark", "Wall time", "Virtual time", "Swap or save"), rows);
    if (timeline.unmarked() > 0) {
      page.element("p", whole(timeline.unmarked()) + " later repeats of these are not shown.");
    }
  }

  void writeCauses(Outcome.Stats stats) {
    page.element("h2", "Causes of rollbacks");
    page.element(
        "p",
        stats.rollbacks() == 0
            ? "Nothing was rolled back."
            : "A straggler is an event that arrives after its LP has run later ones. The counts"
                + " leave out what anti-messages and cuts undo.");
    page.markup("<div class=\"tables\">\n");
    page.table(
        "culprits",
        List.of("Sending LP", "Class", "Stragglers", "Undone events"),
        timeline.culprits().stream()
            .map(
                lp ->
                    List.<Object>of(
                        ClassLabels.ofLp(lp.className(), lp.lp()),
                        lp.className(),
                        figure(lp.stragglers()),
                        figure(lp.undone())))
            .toList());
    page.table(
        "routes",
        List.of("From", "To", "Stragglers", "Undone events"),
        timeline.routes().stream()
            .map(
                route ->
                    List.<Object>of(
                        ClassLabels.of(route.from()),
                        ClassLabels.of(route.to()),
                        figure(route.stragglers()),
                        figure(route.undone())))
            .toList());
    page.table(
        "statics",
        List.of("Static or global field", "Rollbacks"),
        stats.globals().contended().stream()
            .map(global -> List.<Object>of(global.name(), figure(global.rollbacks())))
            .toList());
    page.table(
        "meetings",
        List.of("LP", "Peer", "Rendezvous"),
        stats.crossState().meetings().stream()
            .map(
                pair ->
                    List.<Object>of(
                        nameOf(pair.lp(), timeline),
                        nameOf(pair.peer(), timeline),
                        figure(pair.times())))
            .toList());
    page.markup("</div>\n");
  }

  /** Returns an LP's class and id. */
  static String nameOf(int lp, Timeline timeline) {
    return ClassLabels.ofLp(timeline.classOf(lp).orElse("LP"), lp);
  }

  private void plot(String title, String unit, Curve... curves) {
    Curve seconds = curve("wall seconds", Sample::seconds);
    List<Plots.Mark> marks = new ArrayList<>();
    timeline
        .marks()
        .forEach(
            mark ->
                marks.add(
                    new Plots.Mark(
                        Math.max(
                            mark.seconds(),
                            seconds.values().stream()
                                .findFirst()
                                .map(Number::doubleValue)
                                .orElse(0.0)),
                        Integer.toString(marks.size() + 1))));
    plots.add(page, new Plot(title, Shape.LINE, seconds, unit, List.of(curves), marks));
  }

  private Curve curve(String label, ToDoubleFunction<Sample> figure) {
    return new Curve(label, timeline.samples().stream().map(figure::applyAsDouble).toList());
  }

  private static Figure figure(long number) {
    return new Figure(whole(number));
  }
}
