package org.weftsim.model;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Identity;
import org.weftsim.engine.Storage;

/** A list over a range of slots: the whole of a {@link StateList}, or a sublist of one. */
abstract class SlotList<E> extends AbstractList<E> implements RandomAccess {
  final Storage slots;

  SlotList(Storage slots) {
    this.slots = slots;
  }

  /** Returns the slot of the first element. */
  abstract int offset();

  /** Notes that elements came or went in this range. */
  abstract void resized(int change);

  @Override
  @SuppressWarnings({"unchecked", "NullAway"}) // A slot holds what was put in, which may be null.
  public E get(int index) {
    return (E) slots.get(offset() + Objects.checkIndex(index, size()));
  }

  @Override
  public E set(int index, E element) {
    E old = get(index);
    slots.set(offset() + index, element);
    return old;
  }

  @Override
  public void add(int index, E element) {
    int slot = offset() + position(index);
    int total = slots.header(Header.SIZE);
    if (total == slots.capacity()) {
      slots.resize(Math.max(4, Math.addExact(total, total)));
    }
    // The spare slot comes first, so that a refused element changes nothing.
    slots.set(total, element);
    if (slot < total) {
      slots.move(slot, slot + 1, total - slot);
      slots.set(slot, element);
    }
    Header.changeSize(slots, total + 1);
    resized(1);
  }

  @Override
  public boolean addAll(Collection<? extends E> elements) {
    return addAll(size(), elements);
  }

  @Override
  public boolean addAll(int index, Collection<? extends E> elements) {
    List<E> added = new ArrayList<>(elements);
    added.addAll(subList(position(index), size()));
    int before = size();
    for (int i = index; i < index + added.size(); i++) {
      if (i < before) {
        set(i, added.get(i - index));
      } else {
        add(i, added.get(i - index));
      }
    }
    return size() > before;
  }

  @Override
  public E remove(int index) {
    E old = get(index);
    removeRange(index, index + 1);
    return old;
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
        slots.move(offset() + i, offset() + kept, 1);
      }
    }
    removeRange(kept, size);
    return kept < size;
  }

  @Override
  public boolean removeAll(Collection<?> others) {
    return keepIf(others, false);
  }

  @Override
  public boolean retainAll(Collection<?> others) {
    return keepIf(others, true);
  }

  /**
   * Closes the gaps as it goes, as {@code ArrayList} does, which shows if the others are a view.
   */
  private boolean keepIf(Collection<?> others, boolean contained) {
    Objects.requireNonNull(others);
    int size = size();
    int kept = 0;
    int next = 0;
    try {
      for (; next < size; next++) {
        if (others.contains(get(next)) == contained) {
          if (next != kept) {
            slots.move(offset() + next, offset() + kept, 1);
          }
          kept++;
        }
      }
    } catch (RuntimeException e) {
      removeRange(kept, next);
      throw e;
    }
    removeRange(kept, size);
    return kept < size;
  }

  @Override
  protected void removeRange(int from, int to) {
    if (from == to) {
      return;
    }
    int total = slots.header(Header.SIZE);
    int left = total - (to - from);
    if (offset() + to < total) {
      slots.move(offset() + to, offset() + from, total - offset() - to);
    }
    for (int slot = left; slot < total; slot++) {
      slots.set(slot, null);
    }
    if (slots.capacity() > 16 && left < slots.capacity() / 4) {
      slots.resize(Math.max(8, 2 * left));
    }
    Header.changeSize(slots, left);
    resized(from - to);
  }

  @Override
  public Iterator<E> iterator() {
    return listIterator(0);
  }

  @Override
  public ListIterator<E> listIterator(int index) {
    return new ListCursor<>(this, position(index));
  }

  @Override
  public List<E> subList(int from, int to) {
    Objects.checkFromToIndex(from, to, size());
    return new Range<>(this, offset() + from, to - from);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return super.equals(other);
  }

  @Override
  public int hashCode() {
    return Identity.hashOfElements(this);
  }

  @Override
  public String toString() {
    return Identity.textOfElements(this);
  }

  private int position(int index) {
    if (index < 0 || index > size()) {
      throw new IndexOutOfBoundsException("Index: " + index + ", Size: " + size());
    }
    return index;
  }

  private static final class Range<E> extends SlotList<E> {
    private final SlotList<E> parent;
    private final int offset;
    private int size;
    private int stamp;

    Range(SlotList<E> parent, int offset, int size) {
      super(parent.slots);
      this.parent = parent;
      this.offset = offset;
      this.size = size;
      this.stamp = slots.header(Header.STAMP);
    }

    @Override
    public int size() {
      Header.expectStamp(slots, stamp);
      return size;
    }

    @Override
    int offset() {
      return offset;
    }

    @Override
    void resized(int change) {
      size += change;
      stamp = slots.header(Header.STAMP);
      parent.resized(change);
    }
  }
}
