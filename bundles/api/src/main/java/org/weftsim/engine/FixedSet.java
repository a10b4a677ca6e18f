package org.weftsim.engine;

import java.util.AbstractSet;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What {@code Set.of} gives a model: an immutable set in the order given. It keeps its elements'
 * hashes, so that a copy can be made without running the model's code.
 */
public final class FixedSet extends AbstractSet<Object> {
  private final List<Object> elements;
  private final Bulk.Backed hashes;

  /** An open-addressing table of positions plus one. */
  private final int[] table;

  /** Takes distinct elements, and an immutable array of their hashes. */
  public FixedSet(List<Object> elements, Bulk.Backed hashes) {
    if (hashes.bulk().length() != elements.size()) {
      throw new IllegalArgumentException("each element needs one hash");
    }
    this.elements = elements;
    this.hashes = hashes;
    this.table = new int[Integer.highestOneBit(2 * elements.size() + 1) * 2];
    for (int position = 0; position < elements.size(); position++) {
      int at = start(hashAt(position));
      while (table[at] != 0) {
        at = (at + 1) & (table.length - 1);
      }
      table[at] = position + 1;
    }
  }

  public List<Object> elements() {
    return elements;
  }

  public Bulk.Backed hashes() {
    return hashes;
  }

  /** Returns the position of an element, or -1. */
  public int indexOf(@Nullable Object element) {
    int hash = Identity.hash(element);
    for (int at = start(hash); table[at] != 0; at = (at + 1) & (table.length - 1)) {
      if (hashAt(table[at] - 1) == hash && Objects.equals(element, elements.get(table[at] - 1))) {
        return table[at] - 1;
      }
    }
    return -1;
  }

  private int hashAt(int position) {
    return (int) hashes.bulk().bits(position);
  }

  private int start(int hash) {
    return (int) Hashes.mix(hash) & (table.length - 1);
  }

  @Override
  public boolean contains(@Nullable Object element) {
    return indexOf(element) >= 0;
  }

  @Override
  public Iterator<Object> iterator() {
    return elements.iterator();
  }

  @Override
  public Spliterator<Object> spliterator() {
    return Spliterators.spliterator(this, Spliterator.ORDERED | Spliterator.DISTINCT);
  }

  @Override
  public int size() {
    return elements.size();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return super.equals(other);
  }

  @Override
  public int hashCode() {
    return elements.stream().mapToInt(Identity::hash).sum();
  }

  @Override
  public String toString() {
    return Identity.textOfElements(this);
  }

  @Override
  public boolean remove(@Nullable Object element) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean addAll(Collection<?> others) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean removeAll(Collection<?> others) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean retainAll(Collection<?> others) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean removeIf(Predicate<? super Object> filter) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void clear() {
    throw new UnsupportedOperationException();
  }
}
