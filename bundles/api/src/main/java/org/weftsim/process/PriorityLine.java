package org.weftsim.process;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A line of requests for servers: a binary heap, in which each request knows its place. */
final class PriorityLine extends Line {
  private @Nullable Request[] heap = new Request[2];
  private int length;

  @Nullable Request first() {
    return length == 0 ? null : heap[0];
  }

  int length() {
    return length;
  }

  void add(Request request) {
    if (length == heap.length) {
      heap = Arrays.copyOf(heap, 2 * length);
    }
    settle(request, length++);
  }

  void remove(Request request) {
    Request last = at(--length);
    heap[length] = null;
    if (request.place < length) {
      settle(last, request.place);
    }
  }

  /** Moves a request up or down from a hole to where it belongs. */
  private void settle(Request request, int hole) {
    int place = hole;
    while (place > 0 && request.precedes(at((place - 1) / 2))) {
      put(at((place - 1) / 2), place);
      place = (place - 1) / 2;
    }
    for (int child = 2 * place + 1; child < length; child = 2 * place + 1) {
      if (child + 1 < length && at(child + 1).precedes(at(child))) {
        child++;
      }
      if (!at(child).precedes(request)) {
        break;
      }
      put(at(child), place);
      place = child;
    }
    put(request, place);
  }

  private Request at(int place) {
    return Objects.requireNonNull(heap[place]);
  }

  private void put(Request request, int place) {
    heap[place] = request;
    request.place = place;
  }
}
