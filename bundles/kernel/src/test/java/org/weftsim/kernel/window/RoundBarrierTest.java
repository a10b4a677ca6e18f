package org.weftsim.kernel.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class RoundBarrierTest {
  private static final int STEPS = 400;

  /** Workers that begin and end their rounds in a random order. */
  private static final class Field {
    final RoundBarrier barrier;
    final long[] begun;
    final long[] ended;

    Field(int workers) {
      barrier = new RoundBarrier(workers, 1000);
      begun = new long[workers];
      ended = new long[workers];
    }

    void step(int worker, boolean asksForEnd) {
      long round = ended[worker];
      if (begun[worker] > round) {
        if (asksForEnd) {
          barrier.endAfter(round);
        }
        for (int other = 0; other < ended.length; other++) {
          barrier.publish(worker, other, round, bucket(worker, other, round));
        }
        ended[worker]++;
      } else if (barrier.mayBegin(worker, round) && round < barrier.end()) {
        begun[worker]++;
      }
    }

    static long bucket(int from, int to, long round) {
      return round < 0 ? 0 : 100 * (round + 1) + 10L * from + to;
    }
  }

  /** Or else the window would commit its workers at different times, which is no cut. */
  @Test
  void allWorkersEndAtTheSameRound() {
    SplittableRandom random = new SplittableRandom(1);
    for (int window = 0; window < 200; window++) {
      int workers = random.nextInt(2, 6);
      Field field = new Field(workers);
      for (int step = 0; step < 2 * STEPS; step++) {
        field.step(random.nextInt(workers), step >= STEPS && random.nextInt(4) == 0);
      }
      assertThat(Arrays.stream(field.begun))
          .as("window %d", window)
          .containsOnly(field.barrier.end());
    }
  }

  @Test
  void aWorkerFindsTheBucketsThatItsRoundNeeds() {
    SplittableRandom random = new SplittableRandom(2);
    Field field = new Field(3);
    for (int step = 0; step < 10 * STEPS; step++) {
      int worker = random.nextInt(3);
      field.step(worker, false);
      if (field.begun[worker] > field.ended[worker]) {
        int other = (worker + random.nextInt(1, 3)) % 3;
        long sent = field.ended[worker] - RoundBarrier.LAG;
        assertThat(field.barrier.bucket(other, worker, sent))
            .isEqualTo(Field.bucket(other, worker, sent));
      }
    }
    assertThat(field.ended[0]).isGreaterThan(100);
  }
}
