package org.weftsim.kernel.sprint;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class TrackTest {
  /** Or else the sprint would commit its workers at different times, which is no cut. */
  @Test
  void aSprintNeverEndsBeforeATimeThatAWorkerHasReached() {
    SplittableRandom random = new SplittableRandom(1);
    for (int sprint = 0; sprint < 500; sprint++) {
      double[] clocks = new double[random.nextInt(2, 6)];
      Track track = new Track(clocks.length, 0, 1000, random.nextDouble(0.1, 2));
      for (int step = 0; step < 200; step++) {
        int worker = random.nextInt(clocks.length);
        double limit = Math.min(track.bound(worker), track.end());
        clocks[worker] = Math.min(limit, clocks[worker] + random.nextDouble(2));
        if (step >= 100 && random.nextInt(8) == 0) {
          track.endAfter(clocks[worker]);
        }
        track.publish(worker, clocks[worker]);
        for (double clock : clocks) {
          assertThat(clock).as("sprint %d", sprint).isLessThanOrEqualTo(track.end());
        }
      }
      assertThat(track.end()).isLessThan(1000);
    }
  }
}
