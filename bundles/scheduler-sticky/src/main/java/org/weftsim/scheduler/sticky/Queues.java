package org.weftsim.scheduler.sticky;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;
import org.weftsim.spi.Events;

/** A worker's queues, one for each LP, and a heap of them by their first events. */
@Contended
final class Queues {
  private final Events events;
  private final Map<Integer, Queue> byLp = new HashMap<>();
  private final List<Queue> heap = new ArrayList<>();

  Queues(Events events) {
    this.events = events;
  }

  /** Returns the queue with the earliest event, if any. */
  @Nullable Queue first() {
    return heap.isEmpty() ? null : heap.getFirst();
  }

  void add(int event, double time) {
    Queue queue = byLp.computeIfAbsent(events.target(event), _ -> new Queue(events));
    queue.add(event, time);
    if (queue.first() == event) {
      rise(queue);
    }
  }

  /** Removes and returns a queue's first event. */
  int take(Queue queue) {
    int event = queue.first();
    queue.removeFirst();
    if (!queue.isEmpty()) {
      sink(queue);
      return event;
    }
    Queue last = heap.removeLast();
    if (queue.place < heap.size()) {
      put(last, queue.place);
      rise(last);
      sink(last);
    }
    queue.place = -1;
    return event;
  }

  void removeIf(IntPredicate test) {
    List<Queue> queues = List.copyOf(heap);
    heap.clear();
    for (Queue queue : queues) {
      queue.place = -1;
      queue.removeIf(test);
      if (!queue.isEmpty()) {
        rise(queue);
      }
    }
  }

  private void rise(Queue queue) {
    if (queue.place < 0) {
      queue.place = heap.size();
      heap.add(queue);
    }
    int hole = queue.place;
    for (; hole > 0 && queue.precedes(heap.get((hole - 1) / 2)); hole = (hole - 1) / 2) {
      put(heap.get((hole - 1) / 2), hole);
    }
    put(queue, hole);
  }

  private void sink(Queue queue) {
    int hole = queue.place;
    for (int child = 2 * hole + 1; child < heap.size(); child = 2 * hole + 1) {
      child += child + 1 < heap.size() && heap.get(child + 1).precedes(heap.get(child)) ? 1 : 0;
      if (!heap.get(child).precedes(queue)) {
        break;
      }
      put(heap.get(child), hole);
      hole = child;
    }
    put(queue, hole);
  }

  private void put(Queue queue, int place) {
    heap.set(place, queue);
    queue.place = place;
  }
}
