package org.weftsim.sync.glp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.weftsim.jit.DontOptimize;

/** The paper's two algorithms. */
@DontOptimize
final class Regroup {
  /** Stands for no dependency, and for no group. */
  static final int NONE = -1;

  private Regroup() {}

  /**
   * Returns each node's group, given the node that it depends on most. A path of such dependencies
   * starts a tentative group, which gives way to the first other that the path runs into.
   */
  static int[] groups(int[] strongest) {
    int[] groups = new int[strongest.length];
    Arrays.fill(groups, NONE);
    for (int first = 0; first < groups.length; first++) {
      int length = 0;
      int end = first;
      for (; end != NONE && groups[end] == NONE; end = strongest[end]) {
        groups[end] = first;
        length++;
      }
      int group = end == NONE ? first : groups[end];
      for (int node = first; length > 0; length--, node = strongest[node]) {
        groups[node] = group;
      }
    }
    return groups;
  }

  /**
   * Takes the LPs with the fewest interactions out of their groups, until no worker has to go
   * without a group or a single LP.
   */
  static List<List<Integer>> sanitize(
      List<List<Integer>> groups, int lps, int workers, Supplier<Map<Integer, Long>> interactions) {
    int units = lps - groups.stream().mapToInt(group -> group.size() - 1).sum();
    if (units >= workers || groups.isEmpty()) {
      return groups;
    }
    Map<Integer, Long> counts = interactions.get();
    Comparator<Integer> quietest =
        Comparator.<Integer>comparingLong(lp -> counts.getOrDefault(lp, 0L))
            .thenComparingInt(lp -> lp);
    List<List<Integer>> left = new ArrayList<>();
    groups.forEach(group -> left.add(new ArrayList<>(group)));
    for (; units < workers && !left.isEmpty(); units++) {
      int lp = left.stream().flatMap(List::stream).min(quietest).orElseThrow();
      left.forEach(group -> group.removeIf(member -> member == lp));
      left.removeIf(group -> group.size() < 2);
    }
    return left;
  }
}
