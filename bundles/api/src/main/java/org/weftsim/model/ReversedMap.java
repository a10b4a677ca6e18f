package org.weftsim.model;

import java.util.AbstractMap;
import java.util.SequencedMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Identity;

/** A {@link StateMap} from its last entry to its first. */
final class ReversedMap<K, V> extends AbstractMap<K, V> implements SequencedMap<K, V> {
  private final StateMap<K, V> map;

  ReversedMap(StateMap<K, V> map) {
    this.map = map;
  }

  @Override
  public SequencedMap<K, V> reversed() {
    return map;
  }

  @Override
  public Set<Entry<K, V>> entrySet() {
    return new MapViews.Entries<>(map, true);
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return map.containsKey(key);
  }

  @Override
  public @Nullable V get(@Nullable Object key) {
    return map.get(key);
  }

  @Override
  public @Nullable V put(K key, V value) {
    return map.put(key, value);
  }

  @Override
  public @Nullable V putFirst(K key, V value) {
    return map.putLast(key, value);
  }

  @Override
  public @Nullable V putLast(K key, V value) {
    return map.putFirst(key, value);
  }

  @Override
  public @Nullable V remove(@Nullable Object key) {
    return map.remove(key);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return map.equals(other);
  }

  @Override
  public int hashCode() {
    return map.hashCode();
  }

  @Override
  public String toString() {
    return Identity.textOfEntries(this);
  }
}
