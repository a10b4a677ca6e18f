package org.weftsim.command.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.weftsim.command.input.Assignments;
import org.weftsim.command.input.Mistakes;
import org.weftsim.command.input.Quantities;
import org.weftsim.experiment.Baseline;
import org.weftsim.experiment.Design;
import org.weftsim.experiment.Precision;
import org.weftsim.experiment.Questions;
import picocli.CommandLine.Option;

/** The options that say how sure an experiment is to be, and of what, as a picocli mixin. */
final class QuestionOptions {
  private static final int USUAL_REPLICATIONS = 10;

  /** With fewer, the first spread is too often too low, and an experiment stops on it. */
  private static final int USUAL_FIRST_STAGE = 20;

  private static final int USUAL_MOST = 1000;

  @Option(
      names = "--replications",
      paramLabel = "N",
      description =
          "Runs at each point, each with a seed of its own (default: 10); with --precision, the"
              + " least (default: 20).")
  @Nullable String replications;

  @Option(
      names = "--precision",
      paramLabel = "[RESULT=]BOUND",
      description =
          "Replicate until the intervals are this tight, as in 2%%, wait=2%% or wait=0.1;"
              + " repeatable.")
  List<String> precision = new ArrayList<>();

  @Option(
      names = "--max-replications",
      paramLabel = "N",
      description = "Where --precision gives up (default: 1000).")
  @Nullable String mostReplications;

  @Option(
      names = "--confidence",
      paramLabel = "LEVEL",
      description = "The level of the intervals (default: 0.95).")
  String confidence = "0.95";

  @Option(
      names = "--baseline",
      paramLabel = "NAME=VALUE",
      description = "Print the paired differences from this value of a sweep; repeatable.")
  List<String> baseline = new ArrayList<>();

  /** Checks all that needs no model, and returns the replications to begin with. */
  int firstReplications() {
    level();
    precision.forEach(Precision.Target::parse);
    if (precision.isEmpty() && mostReplications != null) {
      throw Mistakes.usage("--max-replications is a limit for --precision; give --replications");
    } else if (replications == null) {
      return precision.isEmpty() ? USUAL_REPLICATIONS : Math.min(USUAL_FIRST_STAGE, most(2));
    }
    int least = precision.isEmpty() ? 1 : 2;
    return (int) Quantities.whole("--replications", replications, least, Design.MOST_RUNS);
  }

  Questions about(Design design, boolean keepsRows) {
    Optional<Precision> goal = Optional.empty();
    if (!precision.isEmpty()) {
      goal =
          Optional.of(
              new Precision(
                  precision.stream().map(Precision.Target::parse).toList(),
                  Math.min(most(design.replications()), design.mostReplications())));
    }
    return new Questions(
        level(),
        baseline.isEmpty()
            ? Optional.empty()
            : Optional.of(
                Baseline.among(design.sweeps(), Assignments.read("--baseline", baseline))),
        goal,
        keepsRows);
  }

  private int most(int least) {
    return mostReplications == null
        ? Math.max(USUAL_MOST, least)
        : (int) Quantities.whole("--max-replications", mostReplications, least, Design.MOST_RUNS);
  }

  private double level() {
    String text = confidence.strip().replaceFirst(" *%$", "");
    double number = text.matches("\\d*\\.?\\d+") ? Double.parseDouble(text) : Double.NaN;
    double level = number > 1 || confidence.contains("%") ? number / 100 : number;
    if (!(level >= 0.5 && level < 1)) {
      throw Mistakes.usage(
          "--confidence takes a level from 0.5 to below 1, as in 0.95 or 95%, not '"
              + confidence
              + "'");
    }
    return level;
  }
}
