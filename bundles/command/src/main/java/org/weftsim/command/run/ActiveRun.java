package org.weftsim.command.run;

import java.util.Deque;
import java.util.HexFormat;
import java.util.Locale;
import java.util.stream.Collectors;
import org.weftsim.report.ModeSummary;
import org.weftsim.run.EarlyEnd;
import org.weftsim.run.Outcome;
import org.weftsim.run.Run;

/** A run that has started, and what it has put into the framework. */
public final class ActiveRun implements AutoCloseable {
  private static final int PAIRS_SHOWN = 3;

  private final String model;
  private final Run run;
  private final boolean plain;
  private final Screen screen;
  private final Outputs outputs;
  private final Deque<Runnable> undo;

  ActiveRun(
      String model, Run run, boolean plain, Screen screen, Outputs outputs, Deque<Runnable> undo) {
    this.model = model;
    this.run = run;
    this.plain = plain;
    this.screen = screen;
    this.outputs = outputs;
    this.undo = undo;
  }

  /** Returns the model's name. */
  public String model() {
    return model;
  }

  /** Returns the engine's side of it. */
  public Run run() {
    return run;
  }

  /** Follows the run to its end, and reports that. Interrupting the caller ends the run. */
  Outcome complete() {
    Outcome outcome = ProgressWatcher.follow(run, screen, outputs::interrupt);
    report(outcome);
    return outcome;
  }

  /** Writes the results, the closing line and the files. */
  public void report(Outcome outcome) {
    outcome.results().forEach((name, value) -> screen.print(name + ": " + value));
    if (outcome.drainedEarly()) {
      screen.tell("weft: note: " + EarlyEnd.of(outcome));
    }
    screen.tell(summary(outcome));
    Outcome.CrossState cross = outcome.stats().crossState();
    if (cross.rendezvous() > 0) {
      screen.tell(
          String.format(
              Locale.ROOT,
              "weft: %,d rendezvous; the LPs that met most are %s",
              cross.rendezvous(),
              pairs(cross)));
    }
    outputs.write(model, outcome, plain);
  }

  /** Takes the run's model, settings and bundles out of the framework. */
  @Override
  public void close() {
    while (!undo.isEmpty()) {
      undo.pop().run();
    }
  }

  private static String pairs(Outcome.CrossState cross) {
    return cross.meetings().stream()
        .limit(PAIRS_SHOWN)
        .map(pair -> pair.lp() + " and " + pair.peer() + " (" + pair.times() + ")")
        .collect(Collectors.joining(", "));
  }

  private String summary(Outcome outcome) {
    Outcome.Stats stats = outcome.stats();
    String engine =
        plain
            ? "plain engine"
            : String.format(
                Locale.ROOT, "workers %d, rollbacks %,d", stats.workers(), stats.rollbacks());
    if (!plain) {
      engine += "; " + ModeSummary.of(stats.modes());
    }
    if (stats.traffic().ranks() > 1) {
      engine = "ranks " + stats.traffic().ranks() + ", " + engine;
    }
    return String.format(
        Locale.ROOT,
        "weft: ended at time %s (%s) after %,d events in %.3f s; digest %s; %s",
        outcome.endTime(),
        outcome.reason().name().toLowerCase(Locale.ROOT),
        outcome.events(),
        outcome.seconds(),
        HexFormat.of().toHexDigits(outcome.digest()),
        engine);
  }
}
