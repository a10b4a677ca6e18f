package org.weftsim.model;

import java.util.AbstractMap;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SequencedMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Flyweight;
import org.weftsim.engine.HeapStorage;
import org.weftsim.engine.Identity;
import org.weftsim.engine.Storage;

/**
 * A map that state may hold, with the costs and the behaviour of {@link LinkedHashMap}: it iterates
 * in insertion order.
 *
 * @param <K> anything that state may hold, null included
 * @param <V> likewise
 */
public final class StateMap<K, V> extends AbstractMap<K, V>
    implements Map<K, V>, SequencedMap<K, V>, Storage.Backed {
  private final Storage table;

  /** Creates an empty map. */
  public StateMap() {
    this(new HeapStorage());
  }

  /** Creates a map of the given entries. */
  public StateMap(Map<? extends K, ? extends V> entries) {
    this(entries, new HeapStorage());
  }

  /** For woven code only: a new map in fresh storage. */
  public StateMap(Storage fresh) {
    table = fresh;
  }

  /** For woven code only: a new map in fresh storage. */
  public StateMap(Map<? extends K, ? extends V> entries, Storage fresh) {
    table = fresh;
    putAll(entries);
  }

  /** For woven code only: another view of an existing map. */
  public StateMap(@Nullable Flyweight marker, Storage existing) {
    table = existing;
  }

  @Override
  public int size() {
    return table.header(Header.SIZE);
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return find(key) >= 0;
  }

  @Override
  public @Nullable V get(@Nullable Object key) {
    int entry = find(key);
    return entry < 0 ? null : valueAt(entry);
  }

  @Override
  public @Nullable V put(K key, V value) {
    int hash = Identity.hash(key);
    int entry = EntryTable.find(table, key, hash);
    if (entry < 0) {
      EntryTable.append(table, key, hash, value);
      return null;
    }
    V old = valueAt(entry);
    EntryTable.setValue(table, entry, value);
    return old;
  }

  @Override
  public @Nullable V remove(@Nullable Object key) {
    int entry = find(key);
    if (entry < 0) {
      return null;
    }
    V old = valueAt(entry);
    EntryTable.remove(table, entry);
    return old;
  }

  /** Takes time in proportion to the size of the map. */
  @Override
  public @Nullable V putFirst(K key, V value) {
    V old = putLast(key, value);
    for (int others = size() - 1; others > 0; others--) {
      int first = table.header(Header.FIRST);
      moveToEnd(first, valueAt(first));
    }
    return old;
  }

  @Override
  public @Nullable V putLast(K key, V value) {
    int entry = find(key);
    if (entry < 0) {
      return put(key, value);
    }
    V old = valueAt(entry);
    moveToEnd(entry, value);
    return old;
  }

  private void moveToEnd(int entry, V value) {
    K key = keyAt(entry);
    int hash = EntryTable.hash(table, entry);
    // This comes first, so that a refused value changes nothing.
    EntryTable.setValue(table, entry, value);
    EntryTable.remove(table, entry);
    EntryTable.append(table, key, hash, value);
  }

  @Override
  public SequencedMap<K, V> reversed() {
    return new ReversedMap<>(this);
  }

  @Override
  public void clear() {
    EntryTable.clear(table);
  }

  @Override
  public Set<K> keySet() {
    return new MapViews.Keys<>(this);
  }

  @Override
  public Collection<V> values() {
    return new MapViews.Values<>(this);
  }

  @Override
  public Set<Entry<K, V>> entrySet() {
    return new MapViews.Entries<>(this, false);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return super.equals(other);
  }

  @Override
  public int hashCode() {
    return entrySet().hashCode();
  }

  @Override
  public String toString() {
    return Identity.textOfEntries(this);
  }

  /** For woven code only. */
  @Override
  public Storage storage() {
    return table;
  }

  int find(@Nullable Object key) {
    return EntryTable.find(table, key, Identity.hash(key));
  }

  @SuppressWarnings({"unchecked", "NullAway"}) // A slot holds what was put in, which may be null.
  K keyAt(int entry) {
    return (K) EntryTable.key(table, entry);
  }

  @SuppressWarnings({"unchecked", "NullAway"})
  V valueAt(int entry) {
    return (V) EntryTable.value(table, entry);
  }
}
