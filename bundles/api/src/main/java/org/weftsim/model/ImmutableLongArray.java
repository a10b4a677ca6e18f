package org.weftsim.model;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Bulk;
import org.weftsim.engine.Flyweight;
import org.weftsim.engine.HeapBulk;

/** A copy of an array of longs that never changes. State and events hold it by value. */
public final class ImmutableLongArray extends ImmutableArray {
  /** For woven code only. */
  public ImmutableLongArray(@Nullable Flyweight marker, Bulk elements) {
    super(elements);
  }

  /** Returns an array of the given elements. */
  public static ImmutableLongArray of(long... elements) {
    return copyOf(elements);
  }

  /** Returns a copy of an array. */
  public static ImmutableLongArray copyOf(long[] array) {
    return copyOf(array, 0, array.length);
  }

  /** Returns a copy of the elements from one index up to, but not including, another. */
  public static ImmutableLongArray copyOf(long[] array, int from, int to) {
    Objects.checkFromToIndex(from, to, array.length);
    return new ImmutableLongArray(null, new HeapBulk(Arrays.copyOfRange(array, from, to)));
  }

  /** Returns an element. */
  public long get(int index) {
    return bits(index);
  }

  /** Returns the elements in a new array. */
  public long[] toArray() {
    return fill(new long[length()]);
  }

  /** Returns the elements in order. */
  public LongStream stream() {
    return Arrays.stream(toArray());
  }

  @Override
  Number boxed(int index) {
    return get(index);
  }
}
