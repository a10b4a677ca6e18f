package org.weftsim.process;

import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Iterators;
import org.weftsim.engine.Storable;

/** Stands in for an iterator that state may not hold, such as that of {@code List.of}. */
final class KeptIterator implements Iterator<@Nullable Object> {
  private final List<?> elements;
  private int next;
  private boolean removable;

  private KeptIterator(List<?> elements) {
    this.elements = elements;
  }

  /** Returns the new iterator of a loop that waits, or one like it that state may hold. */
  public static Iterator<?> of(Iterable<?> source, Iterator<?> iterator) {
    if (Iterators.isKept(iterator)) {
      return iterator;
    } else if (source instanceof List<?> list
        && list instanceof RandomAccess
        && Storable.isKept(list)) {
      return new KeptIterator(list);
    }
    return new KeptIterator(Iterators.listOfRest(iterator));
  }

  @Override
  public boolean hasNext() {
    return next < elements.size();
  }

  @Override
  public @Nullable Object next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    removable = true;
    return elements.get(next++);
  }

  @Override
  public void remove() {
    if (!removable) {
      throw new IllegalStateException("remove() works once after each next()");
    }
    elements.remove(next - 1);
    next--;
    removable = false;
  }
}
