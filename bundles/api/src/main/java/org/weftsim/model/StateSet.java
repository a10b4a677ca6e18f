package org.weftsim.model;

import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A set that state may hold, with the costs and the behaviour of {@link LinkedHashSet}: it iterates
 * in insertion order.
 *
 * @param <E> anything that state may hold, null included
 */
@State
public final class StateSet<E> extends StateCollection<E> implements Set<E> {
  private final StateMap<E, Boolean> members = new StateMap<>();

  /** Creates an empty set. */
  public StateSet() {}

  /** Creates a set of the given elements. */
  public StateSet(Collection<? extends E> elements) {
    addAll(elements);
  }

  @Override
  public int size() {
    return members.size();
  }

  @Override
  public boolean contains(@Nullable Object element) {
    return members.containsKey(element);
  }

  @Override
  public boolean add(E element) {
    return members.put(element, true) == null;
  }

  @Override
  public boolean remove(@Nullable Object element) {
    return members.remove(element) != null;
  }

  @Override
  public void clear() {
    members.clear();
  }

  @Override
  public Iterator<E> iterator() {
    return members.keySet().iterator();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Set<?> set && set.size() == size() && containsAll(set);
  }

  @Override
  public int hashCode() {
    return members.keySet().hashCode();
  }
}
