package org.weftsim.engine;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A collection's storage in the sequential engine. */
public final class HeapStorage implements Storage {
  private static final Object[] NO_SLOTS = {};
  private static final int[] NO_INDEX = {};

  private final int[] headers = new int[HEADERS];
  private @Nullable Object[] slots = NO_SLOTS;
  private int[] index = NO_INDEX;

  /** Creates an empty one. */
  public HeapStorage() {}

  @Override
  public int header(int which) {
    return headers[which];
  }

  @Override
  public void setHeader(int which, int value) {
    headers[which] = value;
  }

  @Override
  public int capacity() {
    return slots.length;
  }

  @Override
  public void resize(int capacity) {
    slots = Arrays.copyOf(slots, capacity);
  }

  @Override
  public @Nullable Object get(int slot) {
    return slots[slot];
  }

  @Override
  public void set(int slot, @Nullable Object value) {
    Storable.check(value);
    slots[slot] = value;
  }

  @Override
  public void move(int from, int to, int count) {
    System.arraycopy(slots, from, slots, to, count);
  }

  @Override
  public void resetIndex(int length) {
    index = new int[length];
  }

  @Override
  public int index(int at) {
    return index[at];
  }

  @Override
  public void setIndex(int at, int value) {
    index[at] = value;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // On the heap a collection has one storage object.
  public boolean sameAs(Storage other) {
    return this == other;
  }
}
