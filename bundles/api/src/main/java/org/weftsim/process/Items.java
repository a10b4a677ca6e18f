package org.weftsim.process;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.weftsim.model.State;

/** The items of a store, the oldest first, in a ring whose length is a power of two. */
@State
final class Items {
  private @Nullable Object[] ring = new Object[4];
  private int head;
  private int size;

  int size() {
    return size;
  }

  Object get(int index) {
    return Objects.requireNonNull(ring[slot(index)]);
  }

  void addLast(Object item) {
    makeRoom();
    ring[slot(size)] = item;
    size++;
  }

  void addFirst(Object item) {
    makeRoom();
    head = slot(-1);
    ring[head] = item;
    size++;
  }

  /** Closes the gap from the front, which a search for the item has just passed anyway. */
  Object remove(int index) {
    Object item = get(index);
    for (int i = index; i > 0; i--) {
      ring[slot(i)] = ring[slot(i - 1)];
    }
    ring[head] = null;
    head = slot(1);
    size--;
    return item;
  }

  private int slot(int index) {
    return (head + index) & (ring.length - 1);
  }

  private void makeRoom() {
    if (size == ring.length) {
      @Nullable Object[] larger = new Object[2 * size];
      for (int i = 0; i < size; i++) {
        larger[i] = ring[slot(i)];
      }
      ring = larger;
      head = 0;
    }
  }
}
