package org.weftsim.kernel.balance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.weftsim.kernel.lp.Placement;
import org.weftsim.spi.Grouping;

class LoadBalancerTest {
  private static Placement blocks(int lps, int workers) {
    Placement placement = new Placement(lps);
    IntStream.range(0, lps).forEach(lp -> placement.place(lp, lp * workers / lps));
    return placement;
  }

  private static int[] workersOf(Placement placement) {
    return IntStream.range(0, placement.lps()).map(placement::workerOf).toArray();
  }

  @Test
  void aBusyQuarterIsSplitBetweenNeighbours() {
    LoadBalancer balance = new LoadBalancer(blocks(16, 2), 2, List.of(), lp -> lp < 4 ? 1 : 0);
    assertThat(workersOf(balance.better().orElseThrow()))
        .startsWith(0, 0, 1, 1)
        .endsWith(1, 1, 1, 1, 1, 1, 1, 1);
  }

  @Test
  void nothingMovesForASmallGainOrForOneHotLp() {
    assertThat(new LoadBalancer(blocks(16, 2), 2, List.of(), lp -> lp < 8 ? 1.1 : 1).better())
        .isEmpty();
    assertThat(new LoadBalancer(blocks(16, 2), 2, List.of(), lp -> lp == 3 ? 1000 : 1).better())
        .isEmpty();
  }

  @Test
  void aBusierWorkerGivesItsLastLpsToTheNextAndEqualOnesKeepTheirs() {
    assertThat(workersOf(LoadBalancer.byWorkerLoads(blocks(12, 2), new long[] {300, 100})))
        .containsExactly(0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1);
    assertThat(workersOf(LoadBalancer.byWorkerLoads(blocks(12, 2), new long[] {100, 100})))
        .isEqualTo(workersOf(blocks(12, 2)));
  }

  @Test
  void groupsStayWholeAndTheLpsOfOtherRanksStayAway() {
    SplittableRandom random = new SplittableRandom(1);
    for (int round = 0; round < 200; round++) {
      int workers = 2 + random.nextInt(4);
      Placement placement = blocks(41, workers);
      placement.place(40, workers);
      double[] loads = random.doubles(41).map(load -> Math.pow(load, 6)).toArray();
      List<Grouping> groups =
          IntStream.range(0, 8)
              .mapToObj(lp -> new Grouping(List.of(lp, 19 - lp, 30 + lp), 1))
              .toList();
      LoadBalancer balance = new LoadBalancer(placement, workers, groups, lp -> loads[lp]);
      Placement next = balance.better().orElseGet(balance::gathered);
      assertThat(groups)
          .allMatch(group -> group.members().stream().map(next::workerOf).distinct().count() == 1);
      assertThat(next.workerOf(40)).isEqualTo(workers);
    }
  }
}
