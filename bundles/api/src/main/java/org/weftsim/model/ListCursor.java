package org.weftsim.model;

import java.util.ListIterator;
import java.util.NoSuchElementException;

/** A list iterator that notices changes made through any view of the list. */
final class ListCursor<E> implements ListIterator<E> {
  private final SlotList<E> list;
  private int next;
  private int last = -1;
  private int stamp;

  ListCursor(SlotList<E> list, int next) {
    this.list = list;
    this.next = next;
    this.stamp = list.slots.header(Header.STAMP);
  }

  @Override
  public boolean hasNext() {
    return next != list.size();
  }

  @Override
  public boolean hasPrevious() {
    return next != 0;
  }

  @Override
  public E next() {
    expect(hasNext());
    last = next++;
    return list.get(last);
  }

  @Override
  public E previous() {
    expect(hasPrevious());
    last = --next;
    return list.get(last);
  }

  @Override
  public int nextIndex() {
    return next;
  }

  @Override
  public int previousIndex() {
    return next - 1;
  }

  @Override
  public void remove() {
    list.remove(lastReturned());
    moveTo(last);
  }

  @Override
  public void set(E element) {
    list.set(lastReturned(), element);
  }

  @Override
  public void add(E element) {
    Header.expectStamp(list.slots, stamp);
    list.add(next, element);
    moveTo(next + 1);
  }

  private void expect(boolean more) {
    Header.expectStamp(list.slots, stamp);
    if (!more) {
      throw new NoSuchElementException();
    }
  }

  private int lastReturned() {
    if (last < 0) {
      throw new IllegalStateException("call next() or previous() first");
    }
    Header.expectStamp(list.slots, stamp);
    return last;
  }

  private void moveTo(int index) {
    next = index;
    last = -1;
    stamp = list.slots.header(Header.STAMP);
  }
}
