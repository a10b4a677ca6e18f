package org.weftsim.scheduler.ltf;

import java.util.Arrays;
import org.weftsim.spi.Events;

/** A binary heap of events, for those that the wheel has no place for. */
final class EventHeap {
  private final Events order;
  private double[] times = new double[64];
  private int[] events = new int[64];
  private int size;

  EventHeap(Events order) {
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

  void add(int event, double time) {
    if (size == events.length) {
      times = Arrays.copyOf(times, size + size / 2);
      events = Arrays.copyOf(events, times.length);
    }
    siftUp(size++, event, time);
  }

  void removeFirst() {
    size--;
    // The last entry nearly always belongs at the bottom, so the hole goes there unasked.
    int hole = 0;
    for (int child = 1; child < size; child = 2 * hole + 1) {
      if (child + 1 < size && precedes(events[child + 1], times[child + 1], child)) {
        child++;
      }
      times[hole] = times[child];
      events[hole] = events[child];
      hole = child;
    }
    if (size > 0) {
      siftUp(hole, events[size], times[size]);
    }
  }

  /** Moves every event to a list. */
  void drainTo(EventList list) {
    for (int i = 0; i < size; i++) {
      list.add(events[i], times[i]);
    }
    size = 0;
  }

  private void siftUp(int from, int event, double time) {
    int hole = from;
    while (hole > 0 && precedes(event, time, (hole - 1) / 2)) {
      int parent = (hole - 1) / 2;
      times[hole] = times[parent];
      events[hole] = events[parent];
      hole = parent;
    }
    times[hole] = time;
    events[hole] = event;
  }

  private boolean precedes(int event, double time, int entry) {
    return time < times[entry] || (time == times[entry] && order.precedes(event, events[entry]));
  }
}
