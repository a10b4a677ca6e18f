package org.weftsim.sync.glp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RegroupTest {
  private static final int NONE = Regroup.NONE;

  private static Iterable<List<Integer>> partsOf(int[] groups) {
    return IntStream.range(0, groups.length)
        .boxed()
        .collect(Collectors.groupingBy(lp -> groups[lp]))
        .values();
  }

  @Test
  void thePapersExampleGivesItsThreeGroups() {
    int[] groups = Regroup.groups(new int[] {3, NONE, 6, NONE, 1, 6, 4, NONE});
    assertThat(partsOf(groups))
        .containsExactlyInAnyOrder(List.of(0, 3), List.of(1, 2, 4, 5, 6), List.of(7));
    assertThat(groups).containsExactly(0, 1, 1, 0, 1, 1, 1, 7);
  }

  @Test
  void everyLpIsWithTheOneThatItDependsOnAndWithNoStranger() {
    SplittableRandom random = new SplittableRandom(1);
    for (int round = 0; round < 500; round++) {
      int size = 1 + random.nextInt(30);
      int[] strongest = random.ints(size, NONE, size).toArray();
      int[] groups = Regroup.groups(strongest);
      // Followed far enough, dependencies end at one LP or in one cycle for each group.
      Map<Integer, Integer> ends = new HashMap<>();
      for (int lp = 0; lp < size; lp++) {
        int at = lp;
        int end = size;
        for (int step = 0; step < 2 * size; step++) {
          at = strongest[at] == NONE ? at : strongest[at];
          end = step < size ? end : Math.min(end, at);
        }
        assertThat(groups[lp]).isEqualTo(groups[end]);
        ends.put(end, groups[lp]);
      }
      assertThat(ends.values()).doesNotHaveDuplicates();
    }
  }

  @Test
  void aChainOfAMillionNeedsNoStack() {
    int[] strongest = IntStream.rangeClosed(1, 1_000_000).toArray();
    strongest[strongest.length - 1] = NONE;
    assertThat(Arrays.stream(Regroup.groups(strongest)).distinct()).containsExactly(0);
  }

  @Test
  void theQuietestLeaveUntilEveryWorkerCanHaveSomething() {
    List<List<Integer>> groups = List.of(List.of(0, 1, 2), List.of(3, 4));
    Map<Integer, Long> met = Map.of(0, 9L, 1, 2L, 2, 8L, 3, 7L, 4, 5L);
    assertThat(Regroup.sanitize(groups, 5, 2, () -> met)).isEqualTo(groups);
    assertThat(Regroup.sanitize(groups, 5, 3, () -> met))
        .containsExactly(List.of(0, 2), List.of(3, 4));
    assertThat(Regroup.sanitize(groups, 5, 4, () -> met)).containsExactly(List.of(0, 2));
    assertThat(Regroup.sanitize(groups, 5, 64, () -> met)).isEmpty();
  }
}
