package org.weftsim.scheduler.ltf;

import org.weftsim.spi.Events;

/** Events with their times, in a fixed amount of room. */
final class EventList {
  final int[] events;
  final double[] times;
  int size;

  EventList(int capacity) {
    this.events = new int[capacity];
    this.times = new double[capacity];
  }

  boolean isFull() {
    return size == events.length;
  }

  void add(int event, double time) {
    events[size] = event;
    times[size++] = time;
  }

  /** Sorts by key, latest first. The list must be nearly in the opposite order already. */
  void sortInto(EventList sorted, Events order) {
    int[] to = sorted.events;
    double[] toTimes = sorted.times;
    for (int done = 0; done < size; done++) {
      int event = events[size - 1 - done];
      double time = times[size - 1 - done];
      int at = done;
      while (at > 0
          && toTimes[at - 1] <= time
          && (toTimes[at - 1] < time || order.precedes(to[at - 1], event))) {
        to[at] = to[at - 1];
        toTimes[at] = toTimes[at - 1];
        at--;
      }
      to[at] = event;
      toTimes[at] = time;
    }
    sorted.size = size;
    size = 0;
  }
}
