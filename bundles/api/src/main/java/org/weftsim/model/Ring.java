package org.weftsim.model;

import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Storage;

/** A deque's elements, in slots whose number is a power of two. */
final class Ring {
  private Ring() {}

  static @Nullable Object get(Storage slots, int index) {
    return slots.get(slot(slots, index));
  }

  static void add(Storage slots, Object element, boolean atFront) {
    int size = slots.header(Header.SIZE);
    if (size == slots.capacity()) {
      grow(slots, size);
    }
    int slot = slot(slots, atFront ? -1 : size);
    slots.set(slot, element);
    if (atFront) {
      slots.setHeader(Header.FIRST, slot);
      slots.setHeader(Header.FRONT, slots.header(Header.FRONT) - 1);
    }
    slots.setHeader(Header.SIZE, size + 1);
  }

  /** Removes an element by moving the shorter side over it, as {@code ArrayDeque} does. */
  static void remove(Storage slots, int index) {
    remove(slots, index, 2 * index < slots.header(Header.SIZE) - 1);
  }

  /** Removes an element by moving those before it, or else those after it. */
  static void remove(Storage slots, int index, boolean moveFront) {
    int last = slots.header(Header.SIZE) - 1;
    if (moveFront) {
      slots.setHeader(Header.FRONT, slots.header(Header.FRONT) + 1);
      for (int i = index; i > 0; i--) {
        copy(slots, i - 1, i);
      }
      slots.set(slot(slots, 0), null);
      slots.setHeader(Header.FIRST, slot(slots, 1));
    } else {
      for (int i = index; i < last; i++) {
        copy(slots, i + 1, i);
      }
      slots.set(slot(slots, last), null);
    }
    slots.setHeader(Header.SIZE, last);
    if (slots.capacity() > 16 && last < slots.capacity() / 4) {
      shrink(slots, last);
    }
  }

  static void copy(Storage slots, int from, int to) {
    slots.move(slot(slots, from), slot(slots, to), 1);
  }

  static void clear(Storage slots) {
    slots.resize(0);
    slots.setHeader(Header.FIRST, 0);
    slots.setHeader(Header.SIZE, 0);
  }

  static int slot(Storage slots, int index) {
    return (slots.header(Header.FIRST) + index) & (slots.capacity() - 1);
  }

  private static void grow(Storage slots, int size) {
    slots.resize(Math.max(4, Math.addExact(size, size)));
    int wrapped = slots.header(Header.FIRST);
    slots.move(0, size, wrapped);
    for (int slot = 0; slot < wrapped; slot++) {
      slots.set(slot, null);
    }
  }

  /** Each element of the upper half goes to the slot that the smaller mask gives it. */
  private static void shrink(Storage slots, int size) {
    int half = slots.capacity() / 2;
    for (int i = 0; i < size; i++) {
      int slot = slot(slots, i);
      if (slot >= half) {
        slots.move(slot, slot - half, 1);
      }
    }
    slots.setHeader(Header.FIRST, slots.header(Header.FIRST) & (half - 1));
    slots.resize(half);
  }
}
