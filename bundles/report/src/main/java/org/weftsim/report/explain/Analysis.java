package org.weftsim.report.explain;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.weftsim.report.explain.Explanation.Cost;
import org.weftsim.report.explain.Explanation.Kind;
import org.weftsim.report.explain.Explanation.Limit;
import org.weftsim.report.explain.Explanation.Lookahead;
import org.weftsim.report.explain.Explanation.SpeedUp;

/**
 * Finds what limits a sample's speed-up, by scheduling it again without one cause after another.
 */
final class Analysis {
  /** Parallelism beyond this makes no difference to 64 cores. */
  private static final double ENOUGH = 4 * 64;

  private static final int MOST_LIMITS = 8;
  private static final int MOST_DELAYS = 3;
  private static final int CANDIDATES = 4;

  /** The share of the critical path from which sharing is looked at before all else. */
  private static final double TELLING_BLAME = 0.02;

  private static final double LEAST_GAIN = 1.05;

  /** Delays are a limit if windows give less than this share of the best on 8 cores. */
  private static final double GOOD_WINDOWS = 0.7;

  private final Sample sample;
  private final List<Cause> causes;
  private final int lps;
  private final BitSet scans = new BitSet();

  Analysis(Sample sample, List<Cause> causes, int lps) {
    this.sample = sample;
    this.causes = causes;
    this.lps = lps;
    causes.forEach(cause -> scans.set(cause.id, cause.isScan(lps)));
  }

  Explanation explain() {
    List<Cause> sends =
        causes.stream()
            .filter(cause -> cause.kind == Kind.CHAIN && cause.uses > 0)
            .sorted(Comparator.comparingDouble(cause -> cause.leastDelay))
            .toList();
    Optional<Lookahead> lookahead =
        sends.stream().findFirst().map(send -> new Lookahead(send.leastDelay, send.lines()));
    Variant written = new Variant(List.of());
    SpeedUp best = written.best();
    List<Limit> limits = new ArrayList<>();
    List<Cause> chosen = needed(choose());
    SpeedUp before = best;
    int gaining = 0;
    for (int i = 0; i < chosen.size(); i++) {
      SpeedUp after = new Variant(chosen.subList(0, i + 1)).best();
      limits.add(Remedies.of(chosen.get(i), lps, busiest(chosen.get(i)), before, after));
      gaining = after.on64() >= LEAST_GAIN * before.on64() ? i + 1 : gaining;
      before = after;
    }
    limits.subList(gaining, limits.size()).clear();
    limits.addAll(
        delays(
            sends, new Variant(chosen.stream().limit(gaining).filter(Cause::isSharing).toList())));
    double total = sample.kinds.stream().mapToDouble(kind -> kind.events * sample.cost(kind)).sum();
    List<Cost> costs =
        sample.kinds.stream()
            .map(
                kind ->
                    new Cost(
                        kind.name,
                        kind.events,
                        sample.isTimed ? sample.cost(kind) : Double.NaN,
                        kind.events * sample.cost(kind) / total))
            .sorted(Comparator.comparingDouble(Cost::share).reversed())
            .toList();
    SpeedUp windows =
        written.inWindows(lookahead.map(Lookahead::delay).orElse(Double.POSITIVE_INFINITY), best);
    return new Explanation(
        sample.events,
        sample.traced(),
        lps,
        sample.isTimed ? total / sample.events : Double.NaN,
        costs,
        lookahead,
        1 / written.parallelism(),
        best,
        windows,
        List.copyOf(limits));
  }

  /**
   * Takes away, time after time, that cause on the critical path without which the path is
   * shortest. Two may hide each other, so a step need not gain anything.
   */
  private List<Cause> choose() {
    List<Cause> chosen = new ArrayList<>();
    for (Variant now = new Variant(chosen);
        chosen.size() < MOST_LIMITS && now.parallelism() < ENOUGH;
        now = new Variant(chosen)) {
      Cause best = null;
      double most = 0;
      for (Cause candidate : now.suspects()) {
        double parallelism =
            new Variant(Stream.concat(chosen.stream(), Stream.of(candidate)).toList())
                .parallelism();
        if (parallelism > most) {
          most = parallelism;
          best = candidate;
        }
      }
      if (best == null) {
        break;
      }
      chosen.add(best);
      if (!best.isSharing()) {
        // Without an LP's order or a send, the rest is no longer this model.
        break;
      }
    }
    return chosen;
  }

  /** Leaves out the causes that make no difference once the others are gone. */
  private List<Cause> needed(List<Cause> chosen) {
    List<Cause> kept = new ArrayList<>(chosen);
    double reached = Math.min(ENOUGH, new Variant(kept).parallelism());
    for (Cause cause : chosen.reversed()) {
      List<Cause> others = kept.stream().filter(other -> !other.equals(cause)).toList();
      if (LEAST_GAIN * new Variant(others).parallelism() > reached) {
        kept.remove(cause);
      }
    }
    return kept;
  }

  /** Returns the shortest sends, each with what windows give once the next one is the shortest. */
  private List<Limit> delays(List<Cause> sends, Variant model) {
    if (sends.isEmpty()) {
      return List.of();
    }
    SpeedUp best = model.best();
    SpeedUp before = model.inWindows(sends.getFirst().leastDelay, best);
    if (before.on8() >= GOOD_WINDOWS * best.on8()) {
      return List.of();
    }
    double wanted = wantedLookahead(model, best);
    List<Limit> limits = new ArrayList<>();
    for (int i = 0;
        i < Math.min(MOST_DELAYS, sends.size()) && sends.get(i).leastDelay < wanted;
        i++) {
      SpeedUp after =
          model.inWindows(
              i + 1 < sends.size() ? Math.min(wanted, sends.get(i + 1).leastDelay) : wanted, best);
      limits.add(Remedies.ofDelay(sends.get(i), wanted, before, after));
      before = after;
    }
    return limits;
  }

  /** Returns the least of 1, 2, 5, 10 and so on, at any scale, with which windows do well. */
  private static double wantedLookahead(Variant model, SpeedUp best) {
    int low = -3 * 30;
    int high = 3 * 30;
    while (low < high) {
      int middle = Math.floorDiv(low + high, 2);
      if (model.speedUp(schedule -> schedule.inWindows(roundNumber(middle), 8))
          >= (1 + GOOD_WINDOWS) / 2 * best.on8()) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return roundNumber(low);
  }

  private static double roundNumber(int rank) {
    return Double.parseDouble("125".charAt(Math.floorMod(rank, 3)) + "e" + Math.floorDiv(rank, 3));
  }

  /** Returns the LP with most work among those whose order a cause stands for, if it does. */
  private Remedies.Busiest busiest(Cause cause) {
    Map<Integer, Double> byLp = new TreeMap<>();
    double total = 0;
    for (int i = 0; cause.kind == Kind.BUSY_LP && i < sample.weights.length; i++) {
      Stretch stretch = sample.stretches.get(i);
      for (int event = 0; event < stretch.size; event++) {
        double cost =
            sample.weights[i] * stretch.steps[event] * sample.perStep[stretch.kinds[event]];
        total += cost;
        if (sample.kinds.get(stretch.kinds[event]).order.equals(cause)) {
          byLp.merge(stretch.lps[event], cost, Double::sum);
        }
      }
    }
    Map.Entry<Integer, Double> most =
        byLp.entrySet().stream().max(Map.Entry.comparingByValue()).orElse(Map.entry(0, 0.0));
    return new Remedies.Busiest(most.getKey(), most.getValue() / total);
  }

  /** The model without some causes. */
  private final class Variant {
    private final List<Schedule> schedules;

    Variant(List<Cause> without) {
      BitSet gone = new BitSet();
      without.forEach(cause -> gone.set(cause.id));
      schedules =
          sample.stretches.stream()
              .map(stretch -> new Schedule(stretch, sample.perStep, gone, scans))
              .toList();
    }

    double parallelism() {
      return speedUp(Schedule::criticalPath);
    }

    SpeedUp best() {
      return new SpeedUp(
          speedUp(each -> each.onCores(2)),
          speedUp(each -> each.onCores(8)),
          speedUp(each -> each.onCores(64)));
    }

    /** A window's time is only a bound, which must not come out better than a real schedule. */
    SpeedUp inWindows(double lookahead, SpeedUp best) {
      return new SpeedUp(
          Math.min(best.on2(), speedUp(each -> each.inWindows(lookahead, 2))),
          Math.min(best.on8(), speedUp(each -> each.inWindows(lookahead, 8))),
          Math.min(best.on64(), speedUp(each -> each.inWindows(lookahead, 64))));
    }

    double speedUp(ToDoubleFunction<Schedule> time) {
      return sum(Schedule::work) / sum(time);
    }

    /** Returns the causes that hold most of the critical path: those of sharing, if any tells. */
    List<Cause> suspects() {
      double[] blame = new double[causes.size()];
      for (int i = 0; i < schedules.size(); i++) {
        schedules.get(i).blame(sample.weights[i], blame);
      }
      double least = TELLING_BLAME * sum(Schedule::criticalPath);
      List<Cause> telling =
          causes.stream()
              .filter(cause -> blame[cause.id] > least)
              .sorted(Comparator.comparingDouble(cause -> -blame[cause.id]))
              .toList();
      List<Cause> sharing = telling.stream().filter(Cause::isSharing).toList();
      return (sharing.isEmpty() ? telling : sharing).stream().limit(CANDIDATES).toList();
    }

    private double sum(ToDoubleFunction<Schedule> figure) {
      double sum = 0;
      for (int i = 0; i < schedules.size(); i++) {
        sum += sample.weights[i] * figure.applyAsDouble(schedules.get(i));
      }
      return sum;
    }
  }
}
