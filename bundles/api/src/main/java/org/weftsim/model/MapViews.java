package org.weftsim.model;

import java.util.AbstractCollection;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Identity;
import org.weftsim.engine.Storage;

/** The live views of a {@link StateMap}. */
final class MapViews {
  private MapViews() {}

  static final class Keys<K> extends AbstractSet<K> {
    private final StateMap<K, ?> map;

    Keys(StateMap<K, ?> map) {
      this.map = map;
    }

    @Override
    public int size() {
      return map.size();
    }

    @Override
    public boolean contains(@Nullable Object key) {
      return map.containsKey(key);
    }

    @Override
    public boolean remove(@Nullable Object key) {
      int before = size();
      map.remove(key);
      return size() < before;
    }

    @Override
    public Iterator<K> iterator() {
      return new Cursor<>(map.storage(), map::keyAt, false);
    }

    @Override
    public Spliterator<K> spliterator() {
      return Spliterators.spliterator(this, Spliterator.ORDERED | Spliterator.DISTINCT);
    }
  }

  static final class Values<V> extends AbstractCollection<V> {
    private final StateMap<?, V> map;

    Values(StateMap<?, V> map) {
      this.map = map;
    }

    @Override
    public int size() {
      return map.size();
    }

    @Override
    public Iterator<V> iterator() {
      return new Cursor<>(map.storage(), map::valueAt, false);
    }

    @Override
    public Spliterator<V> spliterator() {
      return Spliterators.spliterator(this, Spliterator.ORDERED);
    }

    @Override
    public String toString() {
      return Identity.textOfElements(this);
    }
  }

  static final class Entries<K, V> extends AbstractSet<Map.Entry<K, V>> {
    private final StateMap<K, V> map;

    private final boolean reversed;

    Entries(StateMap<K, V> map, boolean reversed) {
      this.map = map;
      this.reversed = reversed;
    }

    @Override
    public int size() {
      return map.size();
    }

    @Override
    public boolean contains(@Nullable Object other) {
      return other instanceof Map.Entry<?, ?> entry
          && map.containsKey(entry.getKey())
          && Objects.equals(map.get(entry.getKey()), entry.getValue());
    }

    @Override
    public Iterator<Map.Entry<K, V>> iterator() {
      return new Cursor<>(map.storage(), entry -> new LiveEntry<>(map, entry), reversed);
    }

    @Override
    public Spliterator<Map.Entry<K, V>> spliterator() {
      return Spliterators.spliterator(this, Spliterator.ORDERED | Spliterator.DISTINCT);
    }
  }

  /** Follows its key while the map has it, and keeps the last value that it saw afterwards. */
  private static final class LiveEntry<K, V> implements Map.Entry<K, V> {
    private final StateMap<K, V> map;
    private final K key;
    private final int number;
    private final int stamp;
    private final int birth;
    private V value;

    LiveEntry(StateMap<K, V> map, int number) {
      this.map = map;
      this.number = number;
      this.stamp = map.storage().header(Header.STAMP);
      this.birth = EntryTable.birth(map.storage(), number);
      this.key = map.keyAt(number);
      this.value = map.valueAt(number);
    }

    @Override
    public K getKey() {
      return key;
    }

    @Override
    public V getValue() {
      int entry = locate();
      if (entry >= 0) {
        value = map.valueAt(entry);
      }
      return value;
    }

    @Override
    public V setValue(V next) {
      V old = getValue();
      int entry = locate();
      if (entry >= 0) {
        EntryTable.setValue(map.storage(), entry, next);
      }
      value = next;
      return old;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Map.Entry<?, ?> entry
          && Objects.equals(key, entry.getKey())
          && Objects.equals(getValue(), entry.getValue());
    }

    @Override
    public int hashCode() {
      return Identity.hash(key) ^ Identity.hash(getValue());
    }

    @Override
    public String toString() {
      return Identity.text(key) + "=" + Identity.text(getValue());
    }

    private int locate() {
      if (map.storage().header(Header.STAMP) == stamp) {
        return number;
      }
      int entry = map.find(key);
      return entry >= 0 && EntryTable.birth(map.storage(), entry) == birth ? entry : -1;
    }
  }

  private static final class Cursor<T> implements Iterator<T> {
    private final Storage table;
    private final IntFunction<T> reader;
    private final boolean reversed;
    private int next;
    private int last = -1;
    private int stamp;

    Cursor(Storage table, IntFunction<T> reader, boolean reversed) {
      this.reversed = reversed;
      this.table = table;
      this.reader = reader;
      this.next =
          reversed
              ? EntryTable.liveUpTo(table, table.header(Header.USED) - 1)
              : EntryTable.liveFrom(table, table.header(Header.FIRST));
      this.stamp = table.header(Header.STAMP);
    }

    @Override
    public boolean hasNext() {
      return next >= 0;
    }

    @Override
    public T next() {
      Header.expectStamp(table, stamp);
      if (next < 0) {
        throw new NoSuchElementException();
      }
      last = next;
      next = reversed ? EntryTable.liveUpTo(table, last - 1) : EntryTable.liveFrom(table, last + 1);
      return reader.apply(last);
    }

    @Override
    public void remove() {
      if (last < 0) {
        throw new IllegalStateException("call next() first");
      }
      Header.expectStamp(table, stamp);
      EntryTable.remove(table, last);
      last = -1;
      stamp = table.header(Header.STAMP);
    }
  }
}
