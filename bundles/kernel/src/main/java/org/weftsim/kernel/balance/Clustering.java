package org.weftsim.kernel.balance;

import static org.weftsim.kernel.exec.TrafficSample.number;
import static org.weftsim.kernel.exec.TrafficSample.senderOf;
import static org.weftsim.kernel.exec.TrafficSample.targetOf;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Lines up LPs so that those which talk stand together. In each round, clusters join along their
 * strongest ties, up to a load that doubles from round to round.
 */
final class Clustering {
  private static final int NONE = -1;

  /** A cluster is known by its first LP, to which these lead. */
  private final int[] parents;

  private final int[] next;
  private final int[] lasts;
  private final double[] loads;

  private Clustering(double[] lpLoads) {
    this.parents = IntStream.range(0, lpLoads.length).toArray();
    this.lasts = parents.clone();
    this.loads = lpLoads.clone();
    this.next = new int[lpLoads.length];
    Arrays.fill(next, NONE);
  }

  /** Returns the LPs in such an order, given a load above zero for each. */
  static int[] line(TrafficGraph graph, double[] loads) {
    Clustering clusters = new Clustering(loads);
    double total = Arrays.stream(loads).sum();
    TrafficGraph left = graph;
    for (double most = 3 * total / loads.length; left.size() > 0 && most < 4 * total; most *= 2) {
      clusters.join(left, most);
      left = left.contracted(clusters::clusterOf);
    }
    return IntStream.range(0, loads.length)
        .filter(lp -> clusters.parents[lp] == lp)
        .flatMap(first -> IntStream.iterate(first, lp -> lp != NONE, lp -> clusters.next[lp]))
        .toArray();
  }

  private void join(TrafficGraph graph, double mostLoad) {
    // The bits of a positive float order as it does.
    long[] byStrength = new long[graph.size()];
    for (int i = 0; i < byStrength.length; i++) {
      long edge = graph.edge(i);
      float strength =
          (float) (number(edge) / Math.sqrt(loads[senderOf(edge)] * loads[targetOf(edge)]));
      byStrength[i] = ((long) Float.floatToRawIntBits(strength) << Integer.SIZE) | i;
    }
    Arrays.sort(byStrength);
    BitSet placed = new BitSet();
    for (int i = byStrength.length - 1; i >= 0; i--) {
      long edge = graph.edge((int) byStrength[i]);
      int one = clusterOf(senderOf(edge));
      int other = clusterOf(targetOf(edge));
      // Each has one turn, at its strongest tie. Without room there it waits for the next round.
      boolean hasTurn = !placed.get(senderOf(edge)) || !placed.get(targetOf(edge));
      placed.set(senderOf(edge));
      placed.set(targetOf(edge));
      if (hasTurn && one != other && loads[one] + loads[other] <= mostLoad) {
        append(one, other);
      }
    }
  }

  private void append(int cluster, int other) {
    next[lasts[cluster]] = other;
    lasts[cluster] = lasts[other];
    loads[cluster] += loads[other];
    parents[other] = cluster;
  }

  private int clusterOf(int lp) {
    int at = lp;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }
}
