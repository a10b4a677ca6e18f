package org.weftsim.weaver.runtime;

import java.util.AbstractList;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Identity;

/** An array as a list of fixed size, which stays true when the array moves. */
final class ArrayView extends AbstractList<@Nullable Object> implements RandomAccess {
  private final ArrayHandle array;

  ArrayView(ArrayHandle array) {
    this.array = Objects.requireNonNull(array);
  }

  @Override
  public @Nullable Object get(int index) {
    return Elements.getBoxed(array, index);
  }

  @Override
  public @Nullable Object set(int index, @Nullable Object element) {
    Object old = get(index);
    Elements.setObject(array, index, element);
    return old;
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
  public int size() {
    return array.length();
  }
}
