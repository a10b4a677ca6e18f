package org.weftsim.model;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Bulk;
import org.weftsim.engine.Flyweight;
import org.weftsim.engine.HeapBulk;

/** A copy of an array of bytes that never changes. State and events hold it by value. */
public final class ImmutableByteArray extends ImmutableArray {
  /** For woven code only. */
  public ImmutableByteArray(@Nullable Flyweight marker, Bulk elements) {
    super(elements);
  }

  /** Returns an array of the given elements. */
  public static ImmutableByteArray of(byte... elements) {
    return copyOf(elements);
  }

  /** Returns a copy of an array. */
  public static ImmutableByteArray copyOf(byte[] array) {
    return copyOf(array, 0, array.length);
  }

  /** Returns a copy of the elements from one index up to, but not including, another. */
  public static ImmutableByteArray copyOf(byte[] array, int from, int to) {
    Objects.checkFromToIndex(from, to, array.length);
    return new ImmutableByteArray(null, new HeapBulk(Arrays.copyOfRange(array, from, to)));
  }

  /** Returns an element. */
  public byte get(int index) {
    return (byte) bits(index);
  }

  /** Returns the elements in a new array. */
  public byte[] toArray() {
    return fill(new byte[length()]);
  }

  @Override
  Number boxed(int index) {
    return get(index);
  }
}
