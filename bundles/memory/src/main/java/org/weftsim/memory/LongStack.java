package org.weftsim.memory;

import java.util.Arrays;
import java.util.function.LongPredicate;
import org.weftsim.jit.DontInline;

/** A growing stack of longs. */
public final class LongStack {
  /** An array of so many goes straight to the old generation, and stays there as garbage. */
  private static final int LARGE = 1 << 20;

  private long[] values = new long[16];
  private int size;

  /** Creates an empty stack. */
  public LongStack() {}

  public void push(long value) {
    if (size == values.length) {
      grow();
    }
    values[size++] = value;
  }

  @DontInline
  private void grow() {
    values = Arrays.copyOf(values, size + (size >> 1));
    if (size > LARGE) {
      JavaGarbage.limit();
    }
  }

  public long pop() {
    return values[--size];
  }

  /** Returns the value that has {@code index} others below it. */
  public long get(int index) {
    return values[index];
  }

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public void clear() {
    size = 0;
  }

  /** Removes the values that pass a test, which must not change the stack. */
  public void removeIf(LongPredicate test) {
    int kept = 0;
    for (int i = 0; i < size; i++) {
      if (!test.test(values[i])) {
        values[kept++] = values[i];
      }
    }
    size = kept;
  }

  /** Returns the values from the bottom up, and leaves the stack empty. */
  long[] drain() {
    long[] all = Arrays.copyOf(values, size);
    size = 0;
    return all;
  }

  /** Returns the values in ascending order, and leaves the stack empty. */
  public long[] drainSorted() {
    long[] sorted = drain();
    Arrays.sort(sorted);
    return sorted;
  }
}
