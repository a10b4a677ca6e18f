package org.weftsim.kernel.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.kernel.event.WorkerSet;

class RoundBarrierTest {
  private static final int STEPS = 400;

  /** Workers that begin and end their rounds in a random order. */
  private static final class Field {
    final RoundBarrier barrier;
    final long[] begun;
    final long[] ended;

    Field(int workers) {
      barrier = RoundBarrier.of(workers, 1000);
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
        barrier.endRound(worker, round);
        ended[worker]++;
      } else if (barrier.mayBegin(worker, round) && round < barrier.end()) {
        begun[worker]++;
      }
    }

    static long bucket(int from, int to, long round) {
      return round < 0 ? 0 : 10_000 * (round + 1) + 100L * from + to;
    }
  }

  /** Or else the window would commit its workers at different times, which is no cut. */
  @Test
  void allWorkersEndAtTheSameRound() {
    SplittableRandom random = new SplittableRandom(1);
    for (int window = 0; window < 200; window++) {
      int workers = random.nextInt(2, 20);
      Field field = new Field(workers);
      for (int step = 0; step < workers * STEPS; step++) {
        field.step(random.nextInt(workers), step >= STEPS && random.nextInt(4) == 0);
      }
      assertThat(Arrays.stream(field.begun))
          .as("window %d", window)
          .containsOnly(field.barrier.end());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 9, 70})
  void aWorkerFindsTheBucketsThatItsRoundNeeds(int workers) {
    SplittableRandom random = new SplittableRandom(2);
    Field field = new Field(workers);
    for (int step = 0; step < 4 * workers * STEPS; step++) {
      int worker = random.nextInt(workers);
      field.step(worker, false);
      long sent = field.ended[worker] - RoundBarrier.LAG;
      if (field.begun[worker] > field.ended[worker] && sent >= 0) {
        int other = (worker + random.nextInt(1, workers)) % workers;
        assertThat(field.barrier.takeSenders(worker, sent) & WorkerSet.of(other)).isNotZero();
        assertThat(field.barrier.takeBucket(other, worker, sent))
            .isEqualTo(Field.bucket(other, worker, sent));
        if (workers > WorkerSet.FEW) {
          assertThat(field.barrier.takeBucket(other, worker, sent)).as("a stale bucket").isZero();
        }
      }
    }
    assertThat(field.ended[0]).isGreaterThan(100);
  }
}
