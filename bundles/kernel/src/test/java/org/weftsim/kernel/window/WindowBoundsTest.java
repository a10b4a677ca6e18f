package org.weftsim.kernel.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class WindowBoundsTest {
  @Test
  void noTimeFromTheOneAfterASliceLiesInItAtAnyScale() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 20_000; i++) {
      double start = Math.scalb(random.nextDouble(), random.nextInt(-40, 60));
      double lookahead = Math.scalb(random.nextDouble(1, 2), random.nextInt(-40, 40));
      WindowBounds bounds = WindowBounds.of(start, lookahead, 1 << random.nextInt(15));
      long slice = random.nextInt(1 << random.nextInt(24));
      assertThat(bounds.sliceOf(start)).isZero();
      assertThat(bounds.sliceOf(bounds.timeAfter(slice))).as("%s", bounds).isGreaterThan(slice);
    }
  }

  @Test
  void aLookaheadIsTheRoundsThatAPackedMustBeAhead() {
    for (int events = 1; events <= 1 << 14; events *= 3) {
      WindowBounds bounds = WindowBounds.of(100, 8, events);
      assertThat(bounds.roundOf(bounds.sliceOf(107.99))).isEqualTo(RoundBarrier.LAG - 1);
      assertThat(bounds.roundOf(bounds.sliceOf(108))).isEqualTo(RoundBarrier.LAG);
    }
  }
}
