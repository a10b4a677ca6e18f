package org.weftsim.kernel.balance;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.weftsim.jit.DontOptimize;
import org.weftsim.kernel.lp.Placement;
import org.weftsim.spi.Grouping;

/**
 * Assigns LPs and groups to workers by load.
 *
 * <p>It lines them up by their present worker and by who talks to whom or else by id, and cuts the
 * line into equal loads: few move, and neighbours stay together. Only if some are too heavy for
 * that does it assign the heaviest first, each to the idlest worker.
 */
@DontOptimize
public final class LoadBalancer {
  /** A difference between two placements that samples can show, and that is worth a move. */
  private static final double MARKEDLY = 1.1;

  /** The part of the load that is taken to be even, since samples miss the LPs that seldom run. */
  private static final double UNSEEN = 0.02;

  private static final int LP_BITS = 24;

  private final Placement placement;
  private final int workers;

  /** For each LP, the first member of its group, or itself. */
  private final int[] leaders;

  /** By leader. */
  private final double[] weights;

  private final int[] line;
  private final double total;

  LoadBalancer(Placement placement, int workers, List<Grouping> groups, IntToDoubleFunction load) {
    this.placement = placement;
    this.workers = workers;
    this.leaders = IntStream.range(0, placement.lps()).toArray();
    groups.forEach(
        group -> group.members().forEach(lp -> leaders[lp] = group.members().getFirst()));
    int[] here =
        IntStream.range(0, leaders.length).filter(lp -> placement.workerOf(lp) < workers).toArray();
    double measured = Arrays.stream(here).mapToDouble(load).sum();
    double floor = (measured > 0 ? UNSEEN * measured : 1) / here.length;
    this.weights = new double[leaders.length];
    for (int lp : here) {
      weights[leaders[lp]] += load.applyAsDouble(lp) + floor;
    }
    this.total = measured + floor * here.length;
    this.line =
        Arrays.stream(here)
            .filter(lp -> leaders[lp] == lp)
            .mapToLong(
                lp ->
                    ((((long) placement.workerOf(lp) << LP_BITS) | placement.placeInLine(lp))
                            << LP_BITS)
                        | lp)
            .sorted()
            .mapToInt(place -> (int) place & ((1 << LP_BITS) - 1))
            .toArray();
  }

  /** Returns even shares, given how long each worker was busy, if the LPs of each are alike. */
  public static Placement byWorkerLoads(Placement now, long[] busy) {
    int[] sizes = new int[busy.length];
    for (int lp = 0; lp < now.lps(); lp++) {
      if (now.workerOf(lp) < sizes.length) {
        sizes[now.workerOf(lp)]++;
      }
    }
    IntToDoubleFunction load = lp -> (double) busy[now.workerOf(lp)] / sizes[now.workerOf(lp)];
    return new LoadBalancer(now, busy.length, List.of(), load).cutLine();
  }

  /** Returns the placement that only brings each group to its first member's worker. */
  Placement gathered() {
    return spread(placement.copy());
  }

  /** Returns a placement that is markedly better than {@link #gathered}, if there is one. */
  Optional<Placement> better() {
    Placement best = cutLine();
    if (busiest(best) > MARKEDLY * total / workers) {
      Placement greedy = heaviestFirst();
      best = MARKEDLY * busiest(greedy) < busiest(best) ? greedy : best;
    }
    return MARKEDLY * busiest(best) < busiest(placement)
        ? Optional.of(spread(best))
        : Optional.empty();
  }

  private Placement cutLine() {
    Placement deal = placement.copy();
    double before = 0;
    for (int leader : line) {
      double middle = before + weights[leader] / 2;
      deal.place(leader, Math.min(workers - 1, (int) (middle / total * workers)));
      before += weights[leader];
    }
    return deal;
  }

  private Placement heaviestFirst() {
    Placement deal = placement.copy();
    double[] sums = new double[workers];
    PriorityQueue<Integer> idlest =
        new PriorityQueue<>(
            Comparator.<Integer>comparingDouble(id -> sums[id]).thenComparingInt(id -> id));
    IntStream.range(0, workers).forEach(idlest::add);
    // The bits of a positive float order as it does.
    long[] byWeight =
        Arrays.stream(line)
            .mapToLong(
                lp -> ((long) Float.floatToRawIntBits((float) weights[lp]) << Integer.SIZE) | lp)
            .sorted()
            .toArray();
    for (int i = byWeight.length - 1; i >= 0; i--) {
      int leader = (int) byWeight[i];
      int worker = idlest.remove();
      deal.place(leader, worker);
      sums[worker] += weights[leader];
      idlest.add(worker);
    }
    return deal;
  }

  private double busiest(Placement deal) {
    double[] sums = new double[workers];
    for (int leader : line) {
      sums[deal.workerOf(leader)] += weights[leader];
    }
    return Arrays.stream(sums).max().orElseThrow();
  }

  private Placement spread(Placement ofLeaders) {
    for (int lp = 0; lp < leaders.length; lp++) {
      ofLeaders.place(lp, ofLeaders.workerOf(leaders[lp]));
    }
    return ofLeaders;
  }
}
