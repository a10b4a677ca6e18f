package org.weftsim.kernel.sprint;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.weftsim.kernel.worker.Placement;

class LevellerTest {
  /** Takes and gives a digit for each LP: its worker. */
  private static String even(String workers, long... busy) {
    Placement now = new Placement(workers.length());
    IntStream.range(0, now.lps()).forEach(lp -> now.place(lp, workers.charAt(lp) - '0'));
    Placement next = Leveller.even(now, busy);
    StringBuilder digits = new StringBuilder();
    IntStream.range(0, next.lps()).forEach(lp -> digits.append(next.workerOf(lp)));
    return digits.toString();
  }

  @Test
  void theBusyWorkerGivesAwayTheEndOfItsRange() {
    assertThat(even("000000111111", 30, 10)).isEqualTo("000011111111");
    assertThat(even("000000111111", 10, 30)).isEqualTo("000000001111");
  }

  @Test
  void evenLoadsStay() {
    assertThat(even("001111222", 7, 7, 7)).isEqualTo("001111222");
  }

  @Test
  void aWorkerWithoutLpsGetsItsShare() {
    assertThat(even("000000", 60, 0, 0)).isEqualTo("001122");
  }
}
