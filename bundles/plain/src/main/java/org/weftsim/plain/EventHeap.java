package org.weftsim.plain;

import java.util.Arrays;
import java.util.function.Consumer;

/** A binary heap in key order. */
final class EventHeap {
  private Event[] events = new Event[64];
  private int size;

  int size() {
    return size;
  }

  void forEach(Consumer<Event> action) {
    Arrays.stream(events, 0, size).forEach(action);
  }

  void add(Event event) {
    if (size == events.length) {
      events = Arrays.copyOf(events, 2 * size);
    }
    int hole = size++;
    while (hole > 0 && event.isBefore(events[(hole - 1) / 2])) {
      events[hole] = events[(hole - 1) / 2];
      hole = (hole - 1) / 2;
    }
    events[hole] = event;
  }

  Event removeFirst() {
    Event first = events[0];
    Event last = removeAny();
    if (size > 0) {
      int hole = 0;
      for (int child = 1; child < size; child = 2 * hole + 1) {
        if (child + 1 < size && events[child + 1].isBefore(events[child])) {
          child++;
        }
        if (!events[child].isBefore(last)) {
          break;
        }
        events[hole] = events[child];
        hole = child;
      }
      events[hole] = last;
    }
    return first;
  }

  Event removeAny() {
    Event last = events[--size];
    events[size] = null;
    return last;
  }
}
