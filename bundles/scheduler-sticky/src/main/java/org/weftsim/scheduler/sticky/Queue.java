package org.weftsim.scheduler.sticky;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.weftsim.spi.Events;

/** One LP's pending events: a binary heap. */
final class Queue {
  private final Events order;
  private double[] times = new double[2];
  private int[] events = new int[2];
  private int size;

  /** Its place among the queues that are not empty, or -1. */
  int place = -1;

  Queue(Events order) {
    this.order = order;
  }

  boolean isEmpty() {
    return size == 0;
  }

  int first() {
    return events[0];
  }

  double firstTime() {
    return times[0];
  }

  /** Returns whether this queue's first event precedes another's. */
  boolean precedes(Queue other) {
    return precedes(0, other.events[0], other.times[0]);
  }

  void add(int event, double time) {
    if (size == events.length) {
      times = Arrays.copyOf(times, 2 * size);
      events = Arrays.copyOf(events, 2 * size);
    }
    int hole = size++;
    for (; hole > 0 && !precedes((hole - 1) / 2, event, time); hole = (hole - 1) / 2) {
      move((hole - 1) / 2, hole);
    }
    times[hole] = time;
    events[hole] = event;
  }

  void removeFirst() {
    int last = --size;
    int hole = 0;
    for (int child = 1; child < last; child = 2 * hole + 1) {
      child += child + 1 < last && precedes(child + 1, events[child], times[child]) ? 1 : 0;
      if (!precedes(child, events[last], times[last])) {
        break;
      }
      move(child, hole);
      hole = child;
    }
    move(last, hole);
  }

  void removeIf(IntPredicate test) {
    int count = size;
    size = 0;
    for (int i = 0; i < count; i++) {
      if (!test.test(events[i])) {
        add(events[i], times[i]);
      }
    }
  }

  private boolean precedes(int entry, int event, double time) {
    return times[entry] < time || (times[entry] == time && order.precedes(events[entry], event));
  }

  private void move(int from, int to) {
    times[to] = times[from];
    events[to] = events[from];
  }
}
