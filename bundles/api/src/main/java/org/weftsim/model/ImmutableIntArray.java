package org.weftsim.model;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Bulk;
import org.weftsim.engine.Flyweight;
import org.weftsim.engine.HeapBulk;

/** A copy of an array of ints that never changes. State and events hold it by value. */
public final class ImmutableIntArray extends ImmutableArray {
  /** For woven code only. */
  public ImmutableIntArray(@Nullable Flyweight marker, Bulk elements) {
    super(elements);
  }

  /** Returns an array of the given elements. */
  public static ImmutableIntArray of(int... elements) {
    return copyOf(elements);
  }

  /** Returns a copy of an array. */
  public static ImmutableIntArray copyOf(int[] array) {
    return copyOf(array, 0, array.length);
  }

  /** Returns a copy of the elements from one index up to, but not including, another. */
  public static ImmutableIntArray copyOf(int[] array, int from, int to) {
    Objects.checkFromToIndex(from, to, array.length);
    return new ImmutableIntArray(null, new HeapBulk(Arrays.copyOfRange(array, from, to)));
  }

  /** Returns an element. */
  public int get(int index) {
    return (int) bits(index);
  }

  /** Returns the elements in a new array. */
  public int[] toArray() {
    return fill(new int[length()]);
  }

  /** Returns the elements in order. */
  public IntStream stream() {
    return Arrays.stream(toArray());
  }

  @Override
  Number boxed(int index) {
    return get(index);
  }
}
