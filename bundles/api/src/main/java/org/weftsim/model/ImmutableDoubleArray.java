package org.weftsim.model;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Bulk;
import org.weftsim.engine.Flyweight;
import org.weftsim.engine.HeapBulk;

/** A copy of an array of doubles that never changes. State and events hold it by value. */
public final class ImmutableDoubleArray extends ImmutableArray {
  /** For woven code only. */
  public ImmutableDoubleArray(@Nullable Flyweight marker, Bulk elements) {
    super(elements);
  }

  /** Returns an array of the given elements. */
  public static ImmutableDoubleArray of(double... elements) {
    return copyOf(elements);
  }

  /** Returns a copy of an array. */
  public static ImmutableDoubleArray copyOf(double[] array) {
    return copyOf(array, 0, array.length);
  }

  /** Returns a copy of the elements from one index up to, but not including, another. */
  public static ImmutableDoubleArray copyOf(double[] array, int from, int to) {
    Objects.checkFromToIndex(from, to, array.length);
    return new ImmutableDoubleArray(null, new HeapBulk(Arrays.copyOfRange(array, from, to)));
  }

  /** Returns an element. */
  public double get(int index) {
    return Double.longBitsToDouble(bits(index));
  }

  /** Returns the elements in a new array. */
  public double[] toArray() {
    return fill(new double[length()]);
  }

  /** Returns the elements in order. */
  public DoubleStream stream() {
    return Arrays.stream(toArray());
  }

  @Override
  Number boxed(int index) {
    return get(index);
  }
}
