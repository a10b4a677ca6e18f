package org.weftsim.kernel.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.weftsim.kernel.exec.RunSignals;
import org.weftsim.kernel.fake.FakeNetwork;
import org.weftsim.spi.Key;

class ReductionTreeTest {
  /** Enough for rank 1 to have children of its own. */
  private static final int RANKS = 11;

  private static <T> List<T> onEachRank(Function<Wire, T> body) throws InterruptedException {
    return new FakeNetwork(RANKS).onEachRank(port -> body.apply(new Wire(port, new RunSignals())));
  }

  @Test
  void everyRankLearnsEachResultOfReductionsInARow() throws InterruptedException {
    List<List<Long>> results =
        onEachRank(
            wire -> {
              ReductionTree tree = new ReductionTree(wire);
              return List.of(tree.sum(wire.rank()), tree.max(wire.rank()), tree.sum(1));
            });
    assertThat(results).hasSize(RANKS).containsOnly(List.of(55L, 10L, 11L));
  }

  @Test
  void leastKeyIsFoundByMoreThanItsTime() throws InterruptedException {
    List<Key> results =
        onEachRank(wire -> new ReductionTree(wire).least(new Key(2.5, 1, RANKS - wire.rank(), 7)));
    assertThat(results).containsOnly(new Key(2.5, 1, 1, 7));
  }

  @Test
  void nobodyLeavesAMeetingBeforeAllHaveCome() throws InterruptedException {
    List<Integer> come = new ArrayList<>();
    List<Integer> seen =
        onEachRank(
            wire -> {
              come.add(wire.rank());
              new ReductionTree(wire).meet();
              return come.size();
            });
    assertThat(seen).containsOnly(RANKS);
  }
}
