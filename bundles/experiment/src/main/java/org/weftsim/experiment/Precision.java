package org.weftsim.experiment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.weftsim.run.RunFailure;
import org.weftsim.run.Spelling;

/**
 * Decides how many replications make the intervals tight enough.
 *
 * <p>Looking after every run would stop at the first streak of luck, and such intervals cover too
 * seldom. So the replications come in stages, each as large as the spread so far says is needed.
 * The stages depend on the results alone, and not on the journal or the order in which runs end.
 *
 * @param mostReplications where it gives up
 */
public record Precision(List<Target> targets, int mostReplications) {
  /** An early spread can be far too high, so no stage multiplies the runs by more. */
  private static final int MOST_GROWTH = 4;

  private static final Pattern TARGET =
      Pattern.compile(
          "(?s)(?:(.+)=)?\\s*((?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,3})?)\\s*(%)?\\s*");

  /**
   * The widest that an interval may reach on either side of its mean.
   *
   * @param result empty for each of the model's main results
   * @param relative whether the bound is a share of the mean
   */
  public record Target(String result, double bound, boolean relative) {
    /** Reads {@code 2%}, {@code wait=2%} or {@code wait=0.1}. */
    public static Target parse(String text) {
      Matcher parts = TARGET.matcher(text);
      if (!parts.matches() || !(Double.parseDouble(parts.group(2)) > 0)) {
        throw refusal(
            "it takes a bound above 0, as in 2%, wait=2% or wait=0.1, not '" + text + "'");
      }
      boolean relative = parts.group(3) != null;
      if (parts.group(1) == null && !relative) {
        throw refusal(
            "'%s' could be a share or an amount; write a share as in 2%%, and an amount as in wait=0.1"
                .formatted(text));
      }
      return new Target(
          parts.group(1) == null ? "" : parts.group(1).strip(),
          Double.parseDouble(parts.group(2)) / (relative ? 100 : 1),
          relative);
    }

    /** Returns how many times too wide an interval is. One that too few runs define is endless. */
    private double excess(Estimate estimate) {
      if (estimate.halfWidth() == 0) {
        return 0;
      }
      double excess = estimate.halfWidth() / (relative ? bound * Math.abs(estimate.mean()) : bound);
      return Double.isNaN(excess) ? Double.POSITIVE_INFINITY : excess;
    }
  }

  /** An interval that is too wide, by a factor. */
  private record Miss(String result, Findings.Point point, double excess) {}

  /** Returns the replications of the next stage, or as many as there are if that is the last. */
  int next(Findings findings) {
    int done = findings.design.replications();
    return widest(findings)
        .map(miss -> Math.min(wanted(done, miss), (double) MOST_GROWTH * done))
        .map(wanted -> (int) Math.max(done, Math.min(wanted, mostReplications)))
        .orElse(done);
  }

  /** Says whether the targets are met, and if not, what it would take. */
  String verdict(Findings findings) {
    int done = findings.design.replications();
    Optional<Miss> miss = widest(findings);
    if (miss.isEmpty()) {
      return "the precision is reached with " + done + " replications";
    }
    double wanted = wanted(done, miss.get());
    Map<String, String> point = miss.get().point().settings();
    return "the precision is NOT reached for %s%s with %d replications; %s"
        .formatted(
            miss.get().result(),
            point.isEmpty() ? "" : " at " + Job.label(point),
            done,
            wanted <= Design.MOST_RUNS
                ? "it needs about " + (long) wanted + ", so raise --max-replications"
                : "give an amount, as in " + miss.get().result() + "=0.1, if its mean is near 0");
  }

  private static double wanted(int done, Miss miss) {
    return Math.max(done + 1, Math.ceil(done * miss.excess() * miss.excess()));
  }

  private Optional<Miss> widest(Findings findings) {
    List<Miss> misses = new ArrayList<>();
    for (Target target : targets) {
      for (String result : results(target, findings)) {
        for (Findings.Point point : findings.points) {
          Estimate estimate = findings.estimate(point, result);
          // A point that never gives the result has no interval to tighten.
          if (estimate.count() > 0 && target.excess(estimate) > 1) {
            misses.add(new Miss(result, point, target.excess(estimate)));
          }
        }
      }
    }
    return misses.stream().max(Comparator.comparingDouble(Miss::excess));
  }

  private static List<String> results(Target target, Findings findings) {
    String name = target.result();
    if (name.isEmpty() && !findings.headlines().isEmpty()) {
      return findings.headlines();
    }
    for (String meant : List.of(name, name + ".mean")) {
      if (findings.numbers.contains(meant)) {
        if (findings.points.stream().allMatch(at -> findings.estimate(at, meant).count() == 0)) {
          throw refusal(meant + " is NaN or infinite in every run, so it has no interval");
        }
        return List.of(meant);
      }
    }
    throw refusal(
        findings.headlines().isEmpty()
            ? "the model reports no number or mean to estimate"
            : Spelling.unknown("result", name, findings.numbers)
                + "\nThe model has: "
                + String.join(", ", findings.headlines()));
  }

  private static RunFailure refusal(String reason) {
    return new RunFailure(RunFailure.Kind.USAGE, "--precision: " + reason);
  }
}
