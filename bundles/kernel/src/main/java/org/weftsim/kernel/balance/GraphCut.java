package org.weftsim.kernel.balance;

import static org.weftsim.kernel.exec.TrafficSample.number;
import static org.weftsim.kernel.exec.TrafficSample.senderOf;
import static org.weftsim.kernel.exec.TrafficSample.targetOf;

import java.util.Arrays;
import org.weftsim.kernel.lp.Placement;

/**
 * Divides LPs among workers so that little traffic passes between those. It cuts a {@link
 * Clustering}'s line into equal loads, and then lets single LPs go over to their neighbours.
 */
final class GraphCut {
  private static final double MOST_SHARE = 1.06;
  private static final int PASSES = 6;

  private final TrafficGraph graph;
  private final double[] loads;
  private final Placement placement;
  private final double[] sums;
  private final double mostLoad;

  /** The numbers of each LP's edges lie in {@code ties} from here, up to the next LP's. */
  private final int[] firstTie;

  private final int[] ties;

  private GraphCut(TrafficGraph graph, double[] loads, int workers) {
    this.graph = graph;
    this.loads = loads;
    int[] line = Clustering.line(graph, loads);
    this.placement = new Placement(loads.length);
    this.sums = new double[workers];
    double total = Arrays.stream(loads).sum();
    this.mostLoad = MOST_SHARE * total / workers;
    double before = 0;
    for (int lp : line) {
      int worker = Math.min(workers - 1, (int) ((before + loads[lp] / 2) / total * workers));
      placement.place(lp, worker);
      sums[worker] += loads[lp];
      before += loads[lp];
    }
    placement.lineUp(line);
    this.firstTie = new int[loads.length + 1];
    this.ties = new int[2 * graph.size()];
    indexTies();
  }

  /** Returns the placement, given a load above zero for each LP. */
  static Placement of(TrafficGraph graph, double[] loads, int workers) {
    GraphCut cut = new GraphCut(graph, loads, workers);
    float[] pulls = new float[workers];
    for (int pass = 0; pass < PASSES; pass++) {
      for (int lp = 0; lp < loads.length; lp++) {
        cut.settle(lp, pulls);
      }
    }
    return cut.placement;
  }

  private void indexTies() {
    for (int i = 0; i < graph.size(); i++) {
      firstTie[senderOf(graph.edge(i))]++;
      firstTie[targetOf(graph.edge(i))]++;
    }
    for (int lp = 0; lp < loads.length; lp++) {
      firstTie[lp + 1] += firstTie[lp];
    }
    for (int i = 0; i < graph.size(); i++) {
      ties[--firstTie[senderOf(graph.edge(i))]] = i;
      ties[--firstTie[targetOf(graph.edge(i))]] = i;
    }
  }

  /**
   * Moves an LP to the worker that pulls it most and has room. The pulls begin and end as zeros.
   */
  private void settle(int lp, float[] pulls) {
    for (int at = firstTie[lp]; at < firstTie[lp + 1]; at++) {
      pulls[workerAcross(lp, at)] += number(graph.edge(ties[at]));
    }
    int home = placement.workerOf(lp);
    int best = home;
    for (int at = firstTie[lp]; at < firstTie[lp + 1]; at++) {
      int worker = workerAcross(lp, at);
      best = pulls[worker] > pulls[best] && sums[worker] + loads[lp] <= mostLoad ? worker : best;
    }
    for (int at = firstTie[lp]; at < firstTie[lp + 1]; at++) {
      pulls[workerAcross(lp, at)] = 0;
    }
    sums[home] -= loads[lp];
    sums[best] += loads[lp];
    placement.place(lp, best);
  }

  private int workerAcross(int lp, int tie) {
    long edge = graph.edge(ties[tie]);
    return placement.workerOf(senderOf(edge) == lp ? targetOf(edge) : senderOf(edge));
  }
}
