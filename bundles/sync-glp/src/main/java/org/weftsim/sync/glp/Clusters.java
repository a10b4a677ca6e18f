package org.weftsim.sync.glp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.weftsim.jit.DontOptimize;

/**
 * Joins LPs by their dependencies. One pass of {@link Regroup#groups} follows only each LP's
 * strongest, which splits a circle of equals into pairs and triples. So the pass is repeated on its
 * own results, as long as joining pays and no cluster outweighs a worker's share.
 */
@DontOptimize
final class Clusters {
  /** Joining costs parallelism, so it must save this part of the lighter side's work. */
  private static final double WORTH_JOINING = 0.2;

  private static final int MOST_PASSES = 8;

  private final Map<Integer, Integer> nodeOf = new HashMap<>();
  private final IntToDoubleFunction load;
  private final double heaviest;
  private final int cost;
  private List<List<Integer>> nodes = new ArrayList<>();

  private Clusters(IntToDoubleFunction load, double heaviest, int cost) {
    this.load = load;
    this.heaviest = heaviest;
    this.cost = cost;
  }

  /**
   * Returns the clusters of two or more LPs, each in ascending order.
   *
   * @param whole groups that stay together
   * @param heaviest the most load for a cluster
   * @param cost the nanoseconds that joining saves for each meeting; zero joins whatever it saves
   */
  static List<List<Integer>> of(
      List<List<Integer>> whole,
      List<Dependencies.Edge> edges,
      IntToDoubleFunction load,
      double heaviest,
      int cost) {
    Clusters clusters = new Clusters(load, heaviest, cost);
    whole.forEach(clusters::add);
    edges.stream()
        .flatMap(edge -> Stream.of(edge.lp(), edge.peer()))
        .filter(lp -> !clusters.nodeOf.containsKey(lp))
        .forEachOrdered(lp -> clusters.add(List.of(lp)));
    boolean joined = true;
    for (int pass = 0; pass < MOST_PASSES && joined; pass++) {
      joined = clusters.join(edges);
    }
    return clusters.nodes.stream()
        .filter(members -> members.size() > 1)
        .map(members -> members.stream().sorted().toList())
        .sorted(Comparator.comparing(List::getFirst))
        .toList();
  }

  private void add(List<Integer> members) {
    members.forEach(lp -> nodeOf.put(lp, nodes.size()));
    nodes.add(members);
  }

  /** Makes one pass, and returns whether it has joined anything. */
  private boolean join(List<Dependencies.Edge> edges) {
    double[] loads =
        nodes.stream()
            .mapToDouble(members -> members.stream().mapToDouble(load::applyAsDouble).sum())
            .toArray();
    int[] strongest = new int[loads.length];
    double[] strength = new double[loads.length];
    Arrays.fill(strongest, Regroup.NONE);
    ratesBetweenNodes(edges)
        .forEach(
            (pair, rate) -> {
              int one = (int) (pair / loads.length);
              int other = (int) (pair % loads.length);
              if (rate > strength[one] && pays(rate, loads[one], loads[other])) {
                strongest[one] = other;
                strength[one] = rate;
              }
            });
    Iterable<List<Integer>> joined = trees(strongest);
    while (prune(joined, loads, strongest, strength)) {
      joined = trees(strongest);
    }
    List<List<Integer>> before = nodes;
    nodes = new ArrayList<>();
    joined.forEach(tree -> add(tree.stream().flatMap(node -> before.get(node).stream()).toList()));
    return nodes.size() < before.size();
  }

  /** Each pair of nodes is there in both orders, as the digits of one number. */
  private Map<Long, Double> ratesBetweenNodes(List<Dependencies.Edge> edges) {
    Map<Long, Double> rates = new HashMap<>();
    for (Dependencies.Edge edge : edges) {
      long one = Objects.requireNonNull(nodeOf.get(edge.lp()));
      long other = Objects.requireNonNull(nodeOf.get(edge.peer()));
      if (one != other) {
        rates.merge(one * nodes.size() + other, edge.rate(), Double::sum);
        rates.merge(other * nodes.size() + one, edge.rate(), Double::sum);
      }
    }
    return rates;
  }

  private boolean pays(double rate, double one, double other) {
    return one + other <= heaviest
        && (cost == 0 || rate * cost >= WORTH_JOINING * Math.min(one, other));
  }

  private static Iterable<List<Integer>> trees(int[] strongest) {
    int[] groups = Regroup.groups(strongest);
    return IntStream.range(0, groups.length)
        .boxed()
        .collect(Collectors.groupingBy(node -> groups[node]))
        .values();
  }

  /**
   * Cuts the weaker half of the dependencies in each tree that is too heavy; returns if any was.
   */
  private boolean prune(
      Iterable<List<Integer>> trees, double[] loads, int[] strongest, double[] strength) {
    boolean any = false;
    for (List<Integer> tree : trees) {
      if (tree.size() > 1 && tree.stream().mapToDouble(node -> loads[node]).sum() > heaviest) {
        any = true;
        tree.stream()
            .filter(node -> strongest[node] != Regroup.NONE)
            .sorted(Comparator.comparingDouble(node -> strength[node]))
            .limit(tree.size() / 2)
            .forEachOrdered(node -> strongest[node] = Regroup.NONE);
      }
    }
    return any;
  }
}
