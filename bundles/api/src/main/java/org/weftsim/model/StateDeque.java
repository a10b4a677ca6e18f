package org.weftsim.model;

import java.util.AbstractCollection;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Collection;
import java.util.ConcurrentModificationException;
import java.util.Deque;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Flyweight;
import org.weftsim.engine.HeapStorage;
import org.weftsim.engine.Identity;
import org.weftsim.engine.SimulationThread;
import org.weftsim.engine.Storage;

/**
 * A queue or stack that state may hold, with the costs and the behaviour of {@link ArrayDeque}.
 *
 * @param <E> anything that state may hold, except null
 */
public final class StateDeque<E> extends AbstractCollection<E> implements Deque<E>, Storage.Backed {
  private final Storage slots;

  /** Creates an empty deque. */
  public StateDeque() {
    this(new HeapStorage());
  }

  /** Creates a deque of the given elements. */
  public StateDeque(Collection<? extends E> elements) {
    this(elements, new HeapStorage());
  }

  /** For woven code only: a new deque in fresh storage. */
  public StateDeque(Storage fresh) {
    slots = fresh;
    if (Thread.currentThread() instanceof SimulationThread thread) {
      slots.setHeader(Header.HASH, thread.host().nextObjectHash());
    }
  }

  /** For woven code only: a new deque in fresh storage. */
  public StateDeque(Collection<? extends E> elements, Storage fresh) {
    this(fresh);
    addAll(elements);
  }

  /** For woven code only: another view of an existing deque. */
  public StateDeque(@Nullable Flyweight marker, Storage existing) {
    slots = existing;
  }

  @Override
  public int size() {
    return slots.header(Header.SIZE);
  }

  @Override
  public void addFirst(E element) {
    Ring.add(slots, present(element), true);
  }

  @Override
  public void addLast(E element) {
    Ring.add(slots, present(element), false);
  }

  @Override
  public boolean offerFirst(E element) {
    addFirst(element);
    return true;
  }

  @Override
  public boolean offerLast(E element) {
    addLast(element);
    return true;
  }

  @Override
  public boolean add(E element) {
    return offerLast(element);
  }

  @Override
  public boolean offer(E element) {
    return offerLast(element);
  }

  @Override
  public void push(E element) {
    addFirst(element);
  }

  @Override
  public E getFirst() {
    return at(0);
  }

  @Override
  public E getLast() {
    return at(size() - 1);
  }

  @Override
  public E element() {
    return getFirst();
  }

  @Override
  public @Nullable E peekFirst() {
    return isEmpty() ? null : getFirst();
  }

  @Override
  public @Nullable E peekLast() {
    return isEmpty() ? null : getLast();
  }

  @Override
  public @Nullable E peek() {
    return peekFirst();
  }

  @Override
  public E removeFirst() {
    return take(0, true);
  }

  @Override
  public E removeLast() {
    return take(size() - 1, false);
  }

  @Override
  public E pop() {
    return removeFirst();
  }

  @Override
  public E remove() {
    return removeFirst();
  }

  @Override
  public boolean remove(@Nullable Object element) {
    return removeFirstOccurrence(element);
  }

  @Override
  public @Nullable E pollFirst() {
    return isEmpty() ? null : removeFirst();
  }

  @Override
  public @Nullable E pollLast() {
    return isEmpty() ? null : removeLast();
  }

  @Override
  public @Nullable E poll() {
    return pollFirst();
  }

  @Override
  public boolean removeFirstOccurrence(@Nullable Object element) {
    return removeOne(iterator(), element);
  }

  @Override
  public boolean removeLastOccurrence(@Nullable Object element) {
    return removeOne(descendingIterator(), element);
  }

  @Override
  public boolean removeIf(Predicate<? super E> filter) {
    BitSet doomed = new BitSet();
    int size = 0;
    for (E element : this) {
      doomed.set(size++, filter.test(element));
    }
    int kept = 0;
    for (int i = doomed.nextClearBit(0); i < size; i = doomed.nextClearBit(i + 1), kept++) {
      if (i != kept) {
        Ring.copy(slots, i, kept);
      }
    }
    while (size() > kept) {
      Ring.remove(slots, size() - 1, false);
    }
    return kept < size;
  }

  @Override
  public void clear() {
    Ring.clear(slots);
  }

  @Override
  public Iterator<E> iterator() {
    return new Cursor(false);
  }

  @Override
  public Iterator<E> descendingIterator() {
    return new Cursor(true);
  }

  @Override
  public Spliterator<E> spliterator() {
    return Spliterators.spliterator(this, Spliterator.ORDERED);
  }

  /** Returns whether the other is this very deque. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StateDeque<?> deque && slots.sameAs(deque.slots);
  }

  @Override
  public int hashCode() {
    return slots.header(Header.HASH);
  }

  @Override
  public String toString() {
    return Identity.textOfElements(this);
  }

  /** For woven code only. */
  @Override
  public Storage storage() {
    return slots;
  }

  private static Object present(Object element) {
    return Objects.requireNonNull(element, "a StateDeque cannot hold null");
  }

  private static boolean removeOne(Iterator<?> cursor, @Nullable Object element) {
    while (element != null && cursor.hasNext()) {
      if (element.equals(cursor.next())) {
        cursor.remove();
        return true;
      }
    }
    return false;
  }

  @SuppressWarnings("unchecked") // A slot holds what was put in.
  private E at(int index) {
    if (isEmpty()) {
      throw new NoSuchElementException("the deque is empty");
    }
    return (E) Objects.requireNonNull(Ring.get(slots, index));
  }

  private E take(int index, boolean atFront) {
    E element = at(index);
    Ring.remove(slots, index, atFront);
    return element;
  }

  /**
   * Like {@code ArrayDeque}'s, it gives as many elements as there were, from the places where they
   * were, and fails only if it finds such a place empty.
   */
  private final class Cursor implements Iterator<E> {
    private final int step;
    private int left = size();

    /** The next place, counted as {@link Header#FRONT} is. */
    private int place;

    private boolean canRemove;

    Cursor(boolean descending) {
      this.step = descending ? -1 : 1;
      this.place = slots.header(Header.FRONT) + (descending ? left - 1 : 0);
    }

    @Override
    public boolean hasNext() {
      return left > 0;
    }

    @Override
    public E next() {
      if (left == 0) {
        throw new NoSuchElementException();
      }
      E element = at(indexOf(place));
      place += step;
      left--;
      canRemove = true;
      return element;
    }

    @Override
    public void remove() {
      if (!canRemove) {
        throw new IllegalStateException("call next() first");
      }
      int front = slots.header(Header.FRONT);
      Ring.remove(slots, indexOf(place - step));
      boolean frontMoved = slots.header(Header.FRONT) != front;
      if (frontMoved == (step < 0)) {
        place -= step;
      }
      canRemove = false;
    }

    private int indexOf(int somePlace) {
      int index = somePlace - slots.header(Header.FRONT);
      if (index < 0 || index >= size()) {
        throw new ConcurrentModificationException();
      }
      return index;
    }
  }
}
