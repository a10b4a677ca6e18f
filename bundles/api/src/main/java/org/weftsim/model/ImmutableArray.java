package org.weftsim.model;

import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Bulk;

/** What the immutable arrays of all element types share. */
abstract class ImmutableArray implements Bulk.Backed {
  private final Bulk elements;

  ImmutableArray(Bulk elements) {
    this.elements = elements;
  }

  /** Returns the number of elements. */
  public final int length() {
    return elements.length();
  }

  /** For woven code only. */
  @Override
  public final Bulk bulk() {
    return elements;
  }

  /** Returns whether the other has the same type and elements, as {@code Arrays.equals} sees it. */
  @Override
  public final boolean equals(@Nullable Object other) {
    if (!(other instanceof ImmutableArray array)
        || !getClass().isInstance(array)
        || array.length() != length()) {
      return false;
    }
    for (int i = 0; i < length(); i++) {
      if (bits(i) != array.bits(i) && !boxed(i).equals(array.boxed(i))) {
        return false;
      }
    }
    return true;
  }

  /** Returns what {@code Arrays.hashCode} would. */
  @Override
  public final int hashCode() {
    int hash = 1;
    for (int i = 0; i < length(); i++) {
      hash = 31 * hash + boxed(i).hashCode();
    }
    return hash;
  }

  /** Returns what {@code Arrays.toString} would. */
  @Override
  public final String toString() {
    StringJoiner text = new StringJoiner(", ", "[", "]");
    for (int i = 0; i < length(); i++) {
      text.add(boxed(i).toString());
    }
    return text.toString();
  }

  abstract Number boxed(int index);

  final long bits(int index) {
    return elements.bits(Objects.checkIndex(index, length()));
  }

  final <A> A fill(A array) {
    elements.copyTo(0, array, 0, length());
    return array;
  }
}
