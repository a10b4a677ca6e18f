package org.weftsim.report;

import static org.weftsim.report.Numbers.percent;

import java.util.ArrayList;
import java.util.List;
import org.weftsim.report.explain.Explanation;
import org.weftsim.run.ClassLabels;
import org.weftsim.run.Outcome;
import org.weftsim.run.Settings;
import org.weftsim.run.Timeline;

/** Says in plain words what slowed a parallel run, and what to change. */
final class Advice {
  /** A run that is shorter is mostly the JIT's warm-up. */
  private static final double TELLING_SECONDS = 1;

  private static final double MUCH_UNDONE = 0.1;
  private static final double MUCH_OF_THE_BLAME = 0.25;
  private static final double OFTEN = 0.001;
  private static final double MANY_SUSPENDED = 0.05;
  private static final double NEARLY_FULL = 0.8;
  private static final long LARGE_LOG = 16 << 10;

  private final Settings settings;
  private final Outcome outcome;
  private final Outcome.Stats stats;
  private final Timeline timeline;
  private final long events;
  private final List<String> lines = new ArrayList<>();

  private Advice(Settings settings, Outcome outcome, Timeline timeline) {
    this.settings = settings;
    this.outcome = outcome;
    this.stats = outcome.stats();
    this.timeline = timeline;
    this.events = outcome.events() - timeline.eventsBefore();
  }

  /** Returns at least one line, the most pressing first. */
  static List<String> of(Settings settings, Outcome outcome, Timeline timeline) {
    if (settings.check().isPresent()) {
      return List.of(
          "--check forces rollbacks, so these figures say nothing of speed. Leave it out to"
              + " measure.");
    }
    Advice advice = new Advice(settings, outcome, timeline);
    advice.onStatics();
    advice.onRollbacks();
    advice.onCrossState();
    advice.onCuts();
    advice.onMemory();
    advice.onLength();
    return advice.lines.isEmpty()
        ? List.of("Nothing stands out: little work was undone, and memory was ample.")
        : advice.lines;
  }

  /** Returns the line on what limits a model most. */
  static String on(Explanation.Limit limit) {
    return limit.what()
        + limit.lines().stream().findFirst().map(line -> " See " + line + ".").orElse("")
        + " "
        + limit.remedy();
  }

  private void onStatics() {
    for (Outcome.Contention global : stats.globals().contended()) {
      if (global.rollbacks() > Math.max(MUCH_OF_THE_BLAME * stats.rollbacks(), OFTEN * events)) {
        lines.add(
            "Reading %s before another event had written it caused %s of the rollbacks. Keep it in each LP and combine the parts in report, or have events only add to it."
                .formatted(global.name(), percent(global.rollbacks(), stats.rollbacks())));
      }
    }
  }

  private void onRollbacks() {
    long work = events + stats.undoneEvents();
    if (stats.undoneEvents() <= MUCH_UNDONE * work) {
      return;
    }
    lines.add(
        percent(stats.undoneEvents(), work)
            + " of the events that ran were undone. Create LPs that talk much one after another, so"
            + " that they share a worker, and compare with fewer --workers.");
    if (!timeline.routes().isEmpty() && !timeline.culprits().isEmpty()) {
      Timeline.Route route = timeline.routes().getFirst();
      lines.add(
          "Most is undone by what comes late to %s from %s. If the modelled system allows it, give those events a longer delay."
              .formatted(ClassLabels.of(route.to()), ClassLabels.of(route.from())));
      Timeline.Culprit worst = timeline.culprits().getFirst();
      if (worst.undone() > MUCH_OF_THE_BLAME * stats.undoneEvents()) {
        lines.add(
            "%s alone causes %s of the undone events. It lags behind the others: split its work over several LPs."
                .formatted(
                    ClassLabels.ofLp(worst.className(), worst.lp()),
                    percent(worst.undone(), stats.undoneEvents())));
      }
    }
  }

  private void onCrossState() {
    Outcome.CrossState cross = stats.crossState();
    if (cross.suspensions() > MANY_SUSPENDED * events && !cross.meetings().isEmpty()) {
      Outcome.Meeting pair = cross.meetings().getFirst();
      lines.add(
          "Events waited %s times for another LP's state; %s and %s met most. Copy what they need into the event, or merge LPs that always meet."
              .formatted(
                  Numbers.whole(cross.suspensions()),
                  TimelineSection.nameOf(pair.lp(), timeline),
                  TimelineSection.nameOf(pair.peer(), timeline)));
    }
  }

  private void onCuts() {
    if (stats.deferredEvents() > OFTEN * events) {
      lines.add(
          Numbers.whole(stats.deferredEvents())
              + " events could not run speculatively, and each may stop every worker. Look for"
              + " events that throw, run very long, or print or allocate much.");
    }
    long oneByOne = stats.modes().plain() + stats.modes().sequential();
    if (oneByOne > events / 2 && outcome.seconds() >= TELLING_SECONDS) {
      lines.add(
          percent(oneByOne, events)
              + " of the events ran one by one. "
              + (settings.workers().orElse(0) == 1
                  ? "Give more --workers to use more cores."
                  : "More cores gain with more work in each event, and with"
                      + " fewer events between workers."));
    }
  }

  private void onMemory() {
    if (stats.peakBytes() > NEARLY_FULL * settings.memoryBytes()) {
      lines.add(
          "The run took %s of its --memory, which holds speculation back. Raise --memory."
              .formatted(percent(stats.peakBytes(), settings.memoryBytes())));
    }
    if (stats.checkpoints() > 0 && stats.checkpointBytes() / stats.checkpoints() > LARGE_LOG) {
      lines.add(
          "A log holds %s on average. Try --checkpoint incremental, or keep tables that never change in statics."
              .formatted(Numbers.bytes(stats.checkpointBytes() / stats.checkpoints())));
    }
  }

  private void onLength() {
    if (outcome.seconds() < TELLING_SECONDS) {
      lines.add(
          "The run took under a second, most of it before the JIT had done its work. Judge speed by"
              + " a longer one.");
    }
  }
}
