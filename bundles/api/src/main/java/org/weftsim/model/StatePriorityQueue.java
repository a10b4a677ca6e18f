package org.weftsim.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A priority queue that state may hold, with the costs of {@link PriorityQueue}. The least element
 * leaves first, and of equal ones the one that came first. An iterator walks a sorted copy.
 *
 * @param <E> anything that state may hold, except null
 */
@State
public final class StatePriorityQueue<E> extends StateCollection<E> implements Queue<E> {
  /** As a {@code Comparator} it would be refused in a model that has none to store. */
  private final @Nullable Object order;

  private final StateList<E> heap = new StateList<>();

  /** For each element of the heap, how many came before it. */
  private long[] tickets = new long[0];

  private long arrivals;

  /** Creates a queue of elements that are {@link Comparable}. */
  public StatePriorityQueue() {
    order = null;
  }

  /**
   * Creates a queue in a comparator's order. State holds no lambda, so the comparator is an enum
   * constant, a record or a {@link State} object.
   */
  public StatePriorityQueue(Comparator<? super E> order) {
    this.order = Objects.requireNonNull(order, "the comparator is null");
  }

  @Override
  public int size() {
    return heap.size();
  }

  @Override
  public boolean add(E element) {
    Objects.requireNonNull(element, "a priority queue holds no null");
    if (order == null && !(element instanceof Comparable)) {
      throw new ClassCastException(
          "the element is not Comparable; make it so, or give the queue a comparator");
    }
    int last = size();
    int place = placeAbove(last, element, arrivals);
    if (last == tickets.length) {
      tickets = Arrays.copyOf(tickets, Math.max(4, Math.multiplyExact(2, last)));
    }
    heap.add(element);
    if (place < last) {
      raise(last, place, element, arrivals++);
    } else {
      tickets[last] = arrivals++;
    }
    return true;
  }

  @Override
  public boolean offer(E element) {
    return add(element);
  }

  @Override
  public @Nullable E peek() {
    return isEmpty() ? null : heap.get(0);
  }

  @Override
  public E element() {
    if (isEmpty()) {
      throw new NoSuchElementException();
    }
    return heap.get(0);
  }

  @Override
  public @Nullable E poll() {
    return isEmpty() ? null : remove();
  }

  @Override
  public E remove() {
    E least = element();
    removeAt(0);
    return least;
  }

  /** Of several equal elements, removes the one that would leave first. */
  @Override
  public boolean remove(@Nullable Object element) {
    return removeFirst(candidate -> candidate.equals(element));
  }

  @Override
  public boolean contains(@Nullable Object element) {
    return heap.contains(element);
  }

  @Override
  public void clear() {
    heap.clear();
    tickets = new long[0];
  }

  @Override
  public Iterator<E> iterator() {
    List<Entry<E>> sorted = new ArrayList<>();
    for (int place = 0; place < size(); place++) {
      sorted.add(new Entry<>(heap.get(place), tickets[place]));
    }
    sorted.sort((a, b) -> compare(a.element(), a.ticket(), b.element(), b.ticket()));
    return new Cursor(sorted.iterator());
  }

  /** Removes the first in line that passes a test, in linear time. */
  boolean removeFirst(Predicate<? super E> test) {
    int found = -1;
    for (int place = 0; place < size(); place++) {
      E element = heap.get(place);
      if (test.test(element) && (found < 0 || precedes(element, tickets[place], found))) {
        found = place;
      }
    }
    if (found >= 0) {
      removeAt(found);
    }
    return found >= 0;
  }

  private void removeAt(int hole) {
    E last = heap.removeLast();
    long ticket = tickets[size()];
    if (hole < size()) {
      int place = placeAbove(hole, last, ticket);
      if (place < hole) {
        raise(hole, place, last, ticket);
      } else {
        sink(hole, last, ticket);
      }
    }
  }

  /** Only reads, so that a comparison that throws leaves the queue as it was. */
  private int placeAbove(int hole, E element, long ticket) {
    int place = hole;
    while (place > 0 && precedes(element, ticket, (place - 1) / 2)) {
      place = (place - 1) / 2;
    }
    return place;
  }

  private void raise(int hole, int place, E element, long ticket) {
    for (int child = hole; child > place; child = (child - 1) / 2) {
      put(child, heap.get((child - 1) / 2), tickets[(child - 1) / 2]);
    }
    put(place, element, ticket);
  }

  private void sink(int hole, E element, long ticket) {
    int place = hole;
    while (place < size() / 2) {
      int child = 2 * place + 1;
      if (child + 1 < size() && precedes(heap.get(child + 1), tickets[child + 1], child)) {
        child++;
      }
      if (precedes(element, ticket, child)) {
        break;
      }
      put(place, heap.get(child), tickets[child]);
      place = child;
    }
    put(place, element, ticket);
  }

  private void put(int place, E element, long ticket) {
    heap.set(place, element);
    tickets[place] = ticket;
  }

  private boolean precedes(E element, long ticket, int place) {
    return compare(element, ticket, heap.get(place), tickets[place]) < 0;
  }

  @SuppressWarnings("unchecked") // Without a comparator, add takes only what is Comparable.
  private int compare(E a, long ticketOfA, E b, long ticketOfB) {
    Comparator<? super E> given = (Comparator<? super E>) order;
    int sign = given == null ? ((Comparable<? super E>) a).compareTo(b) : given.compare(a, b);
    return sign != 0 ? sign : Long.compare(ticketOfA, ticketOfB);
  }

  private record Entry<E>(E element, long ticket) {}

  private final class Cursor implements Iterator<E> {
    private final Iterator<Entry<E>> rest;
    private long ticket = -1;

    Cursor(Iterator<Entry<E>> rest) {
      this.rest = rest;
    }

    @Override
    public boolean hasNext() {
      return rest.hasNext();
    }

    @Override
    public E next() {
      Entry<E> entry = rest.next();
      ticket = entry.ticket();
      return entry.element();
    }

    @Override
    public void remove() {
      if (ticket < 0) {
        throw new IllegalStateException("call next() first");
      }
      for (int place = 0; place < size(); place++) {
        if (tickets[place] == ticket) {
          removeAt(place);
          break;
        }
      }
      ticket = -1;
    }
  }
}
