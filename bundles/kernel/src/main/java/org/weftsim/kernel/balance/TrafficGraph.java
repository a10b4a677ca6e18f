package org.weftsim.kernel.balance;

import static org.weftsim.kernel.exec.TrafficSample.number;
import static org.weftsim.kernel.exec.TrafficSample.pack;
import static org.weftsim.kernel.exec.TrafficSample.senderOf;
import static org.weftsim.kernel.exec.TrafficSample.targetOf;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.weftsim.kernel.exec.TrafficSample;
import org.weftsim.kernel.lp.Placement;

/**
 * Who talks to whom. An edge is a word of a {@link TrafficSample} with a weight for its number. The
 * least delay between two workers is their lookahead, so short delays weigh most, and touches too.
 */
final class TrafficGraph {
  private static final float MOST_WEIGHT = 64;

  /** In order, each pair once and with the lower number first. */
  private final long[] edges;

  private final int mentions;

  private TrafficGraph(long[] all, int count) {
    Arrays.sort(all, 0, count);
    int distinct = 0;
    for (int at = 0; at < count; ) {
      long first = all[at];
      float weight = 0;
      for (;
          at < count
              && senderOf(all[at]) == senderOf(first)
              && targetOf(all[at]) == targetOf(first);
          at++) {
        weight += number(all[at]);
      }
      all[distinct++] = pack(senderOf(first), targetOf(first), weight);
    }
    this.edges = Arrays.copyOf(all, distinct);
    this.mentions = count;
  }

  /** Returns the graph of a range of a sample. */
  static TrafficGraph of(long[] sample, int first, int step) {
    // Unlike a plain mean, this is not carried off by a few long timers.
    double logs = 0;
    int delays = 0;
    for (long word : sample) {
      if (senderOf(word) != targetOf(word) && number(word) > 0 && Float.isFinite(number(word))) {
        logs += Math.log(number(word));
        delays++;
      }
    }
    float usual = (float) Math.exp(logs / Math.max(1, delays));
    long[] all = new long[sample.length / step + 1];
    int count = 0;
    for (int at = first; at < sample.length; at += step) {
      long word = sample[at];
      if (senderOf(word) != targetOf(word)) {
        all[count++] =
            edge(senderOf(word), targetOf(word), Math.clamp(usual / number(word), 1, MOST_WEIGHT));
      }
    }
    return new TrafficGraph(all, count);
  }

  private static long edge(int one, int other, float weight) {
    return pack(Math.min(one, other), Math.max(one, other), weight);
  }

  /** Returns the graph of some clusters, given that of each node. */
  TrafficGraph contracted(IntUnaryOperator clusterOf) {
    long[] all = new long[edges.length];
    int count = 0;
    for (long edge : edges) {
      int one = clusterOf.applyAsInt(senderOf(edge));
      int other = clusterOf.applyAsInt(targetOf(edge));
      if (one != other) {
        all[count++] = edge(one, other, number(edge));
      }
    }
    return new TrafficGraph(all, count);
  }

  int size() {
    return edges.length;
  }

  long edge(int index) {
    return edges[index];
  }

  /** Returns the share of the sample that names a pair again, which is small for random traffic. */
  double repeats() {
    return 1 - (double) edges.length / Math.max(1, mentions);
  }

  /** Returns the share of the weight that passes between workers. */
  double crossing(Placement placement) {
    double all = 0;
    double cut = 0;
    for (long edge : edges) {
      all += number(edge);
      cut +=
          placement.workerOf(senderOf(edge)) == placement.workerOf(targetOf(edge))
              ? 0
              : number(edge);
    }
    return all == 0 ? 0 : cut / all;
  }
}
