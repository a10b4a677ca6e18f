package org.weftsim.model;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Spliterator;
import java.util.Spliterators;
import org.jspecify.annotations.Nullable;

/** Stands in for {@code AbstractCollection}, since a state class cannot extend one of the JDK's. */
@State
abstract class StateCollection<E> implements Collection<E> {
  @Override
  public boolean isEmpty() {
    return size() == 0;
  }

  @Override
  public boolean containsAll(Collection<?> others) {
    for (Object other : others) {
      if (!contains(other)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean addAll(Collection<? extends E> others) {
    boolean changed = false;
    for (E other : others) {
      changed |= add(other);
    }
    return changed;
  }

  @Override
  public boolean removeAll(Collection<?> others) {
    Objects.requireNonNull(others);
    return removeIf(element -> others.contains(element));
  }

  @Override
  public boolean retainAll(Collection<?> others) {
    Objects.requireNonNull(others);
    return removeIf(element -> !others.contains(element));
  }

  @Override
  public @Nullable Object[] toArray() {
    return copy().toArray();
  }

  @Override
  public <T> T[] toArray(T[] array) {
    return copy().toArray(array);
  }

  @Override
  public Spliterator<E> spliterator() {
    return Spliterators.spliterator(this, Spliterator.ORDERED);
  }

  @Override
  public String toString() {
    return copy().toString();
  }

  private List<E> copy() {
    List<E> copy = new ArrayList<>();
    for (E element : this) {
      copy.add(element);
    }
    return copy;
  }
}
