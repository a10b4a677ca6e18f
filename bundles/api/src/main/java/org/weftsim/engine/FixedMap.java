package org.weftsim.engine;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What {@code Map.of} gives a model: an immutable map in the order given. */
public final class FixedMap extends AbstractMap<Object, Object> {
  private final FixedSet keys;
  private final List<Object> values;

  /** Takes the keys, and an immutable list with a value for each. */
  public FixedMap(FixedSet keys, List<Object> values) {
    if (keys.size() != values.size()) {
      throw new IllegalArgumentException("each key needs one value");
    }
    this.keys = keys;
    this.values = values;
  }

  @Override
  public FixedSet keySet() {
    return keys;
  }

  @Override
  public List<Object> values() {
    return values;
  }

  @Override
  public @Nullable Object get(@Nullable Object key) {
    int position = keys.indexOf(key);
    return position < 0 ? null : values.get(position);
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return keys.contains(key);
  }

  @Override
  public int size() {
    return keys.size();
  }

  @Override
  public Set<Entry<Object, Object>> entrySet() {
    return Collections.unmodifiableSet(new Entries());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return super.equals(other);
  }

  @Override
  public int hashCode() {
    return Identity.hash(entrySet());
  }

  @Override
  public String toString() {
    return Identity.textOfEntries(this);
  }

  @Override
  public Object remove(@Nullable Object key) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean remove(@Nullable Object key, @Nullable Object value) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void putAll(Map<?, ?> others) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void clear() {
    throw new UnsupportedOperationException();
  }

  @Override
  public Object putIfAbsent(Object key, Object value) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Object replace(Object key, Object value) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean replace(Object key, Object old, Object value) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void replaceAll(BiFunction<? super Object, ? super Object, ?> function) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Object computeIfAbsent(Object key, Function<? super Object, ?> function) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Object computeIfPresent(
      Object key, BiFunction<? super Object, ? super Object, ?> function) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Object compute(Object key, BiFunction<? super Object, ? super Object, ?> function) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Object merge(
      Object key, Object value, BiFunction<? super Object, ? super Object, ?> function) {
    throw new UnsupportedOperationException();
  }

  private final class Entries extends AbstractSet<Entry<Object, Object>> {
    @Override
    public Iterator<Entry<Object, Object>> iterator() {
      return IntStream.range(0, size())
          .mapToObj(i -> Map.entry(keys.elements().get(i), values.get(i)))
          .iterator();
    }

    @Override
    public Spliterator<Entry<Object, Object>> spliterator() {
      return Spliterators.spliterator(this, Spliterator.ORDERED | Spliterator.DISTINCT);
    }

    @Override
    public boolean contains(@Nullable Object other) {
      return other instanceof Entry<?, ?> entry
          && containsKey(entry.getKey())
          && Objects.equals(get(entry.getKey()), entry.getValue());
    }

    @Override
    public int size() {
      return keys.size();
    }
  }
}
