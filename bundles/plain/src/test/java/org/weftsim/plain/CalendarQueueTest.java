package org.weftsim.plain;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.Random;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CalendarQueueTest {
  private static final int POPULATION = 5_000;
  private static final int HOLDS = 200_000;
  private static final Comparator<Event> KEY_ORDER =
      Comparator.<Event>comparingDouble(event -> event.time)
          .thenComparingLong(event -> event.depth)
          .thenComparingInt(event -> event.sender)
          .thenComparingLong(event -> event.count);

  enum Delays {
    EXPONENTIAL,
    TIES,
    ALL_ZERO,
    BURSTS,
    BIMODAL,
    HEAVY_TAIL,
    CHANGING_SCALE,
    TINY,
    HUGE,
    SOME_INFINITE;

    double draw(Random random, int step, double now) {
      double exponential = random.nextExponential();
      return switch (this) {
        case EXPONENTIAL -> exponential;
        case TIES -> random.nextInt(3);
        case ALL_ZERO -> 0;
        case BURSTS -> 1e6 - now % 1e6 + exponential * 1e-3;
        case BIMODAL -> exponential * (random.nextInt(100) == 0 ? 1e6 : 1e-3);
        case HEAVY_TAIL -> Math.exp(5 * exponential);
        case CHANGING_SCALE -> exponential * (step / 30_000 % 2 == 0 ? 1e-4 : 1e4);
        case TINY -> exponential * 1e-315;
        case HUGE -> exponential * 1e300;
        case SOME_INFINITE -> random.nextInt(100) == 0 ? Double.POSITIVE_INFINITY : exponential;
      };
    }
  }

  @ParameterizedTest
  @EnumSource(Delays.class)
  void keepsKeyOrderWithBoundedWork(Delays delays) {
    Random random = new Random(delays.name().hashCode());
    CalendarQueue queue = new CalendarQueue();
    TreeSet<Event> expected = new TreeSet<>(KEY_ORDER);
    double now = 0;
    for (int step = 0; step < HOLDS; step++) {
      Event event = event(now + delays.draw(random, step, now), random.nextInt(50), step);
      event.depth = random.nextInt(2);
      queue.add(event);
      if (random.nextInt(10) == 0) {
        queue.cancel(event);
      } else if (expected.add(event) && expected.size() > POPULATION) {
        now = expected.getFirst().time;
        assertThat(queue.poll()).isSameAs(expected.removeFirst());
      }
    }
    while (!expected.isEmpty()) {
      assertThat(queue.poll()).isSameAs(expected.removeFirst());
    }
    assertThat(queue.poll()).isNull();
    assertThat(queue.work()).isLessThan(12L * HOLDS);
  }

  @Test
  void cancelledEventsDoNotPileUp() {
    CalendarQueue queue = new CalendarQueue();
    for (int count = 0; count < HOLDS; count++) {
      Event event = event(1e9 + count, 0, count);
      queue.add(event);
      queue.cancel(event);
    }
    assertThat(queue.size()).isLessThan(200);
  }

  private static Event event(double time, int sender, long count) {
    Event event = new Event();
    event.time = time;
    event.sender = sender;
    event.count = count;
    event.payload = "payload";
    return event;
  }
}
