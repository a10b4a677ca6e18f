package org.weftsim.scheduler.ltf;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.spi.Events;

class CalendarTest {
  private static final int EVENTS = 60_000;

  private final double[] times = new double[EVENTS];
  private final int[] senders = new int[EVENTS];
  private final Comparator<Integer> byTie =
      Comparator.<Integer>comparingInt(event -> senders[event]).thenComparingInt(event -> event);
  private long comparisons;

  private final Calendar calendar =
      new Calendar(
          new Events() {
            @Override
            public boolean precedes(int event, int other) {
              comparisons++;
              return byTie.compare(event, other) < 0;
            }

            @Override
            public double rank(int event) {
              return senders[event];
            }

            @Override
            public int target(int event) {
              return 0;
            }

            @Override
            public void prefetch(int[] events, int from, int to) {}
          });

  /** Keeps 3000 events pending, each of which sends the next, and checks the order of all. */
  private void hold(ToDoubleFunction<SplittableRandom> delay, int lps) {
    SplittableRandom random = new SplittableRandom(lps);
    PriorityQueue<Integer> expected =
        new PriorityQueue<>(
            Comparator.<Integer>comparingDouble(event -> times[event]).thenComparing(byTie));
    double now = 0;
    for (int event = 1; event < EVENTS || !expected.isEmpty(); event++) {
      if (event > 3000) {
        int earliest = calendar.earliest();
        assertThat(earliest).isEqualTo(expected.remove());
        calendar.removeEarliest();
        now = times[earliest];
      }
      if (event < EVENTS) {
        times[event] = now + delay.applyAsDouble(random);
        senders[event] = random.nextInt(lps);
        calendar.add(event, times[event]);
        expected.add(event);
      }
    }
  }

  @Test
  void eventsThatTieAreSortedWithFewComparisons() {
    hold(random -> 1 + random.nextInt(3), 100_000);
    assertThat(comparisons).isLessThan(4L * EVENTS);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 1000})
  void huddlesAtEveryScaleAndAtInfinityComeOutInOrder(int lps) {
    hold(
        random ->
            switch (random.nextInt(200)) {
              case 0 -> Double.POSITIVE_INFINITY;
              case 1 -> Double.MIN_VALUE;
              case 2 -> 1e300;
              default -> random.nextInt(3) + Math.scalb(1.0, -random.nextInt(70));
            },
        lps);
  }
}
