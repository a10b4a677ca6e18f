package org.weftsim.weaver.calls;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Collector;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.FixedMap;
import org.weftsim.engine.FixedSet;
import org.weftsim.engine.HeapBulk;
import org.weftsim.engine.Identity;
import org.weftsim.engine.Storable;
import org.weftsim.model.ImmutableIntArray;

/** Keeps the order of the JDK's sets and maps the same in every run. */
public final class Ordered {
  /** A table's keys are nearly always of one kind, and looking at all would change its costs. */
  private static final int KEYS_SAMPLED = 4;

  /** The JDK's own tables, which a model has only from a library or where it shares one with it. */
  private static final Set<Class<?>> TABLES =
      Set.of(HashSet.class, HashMap.class, Hashtable.class, ConcurrentHashMap.class);

  private Ordered() {}

  /** Stands for {@code Set.of}. */
  public static Set<Object> setOf(Object[] elements) {
    return distinct(elements, "element");
  }

  /** Stands for {@code Set.copyOf}. */
  public static Set<Object> copyOf(Collection<?> elements) {
    check(elements);
    return elements instanceof FixedSet set ? set : setOf(new LinkedHashSet<>(elements).toArray());
  }

  /** Stands for {@code Map.of}, with keys and values in turn. */
  public static Map<Object, Object> mapOf(Object[] parts) {
    Object[] keys = new Object[parts.length / 2];
    Object[] values = new Object[keys.length];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = parts[2 * i];
      values[i] = parts[2 * i + 1];
    }
    return new FixedMap(distinct(keys, "key"), List.of(values));
  }

  /** Stands for {@code Map.ofEntries}. */
  public static Map<Object, Object> ofEntries(Map.Entry<?, ?>[] entries) {
    Object[] parts = new Object[2 * entries.length];
    for (int i = 0; i < entries.length; i++) {
      parts[2 * i] = entries[i].getKey();
      parts[2 * i + 1] = entries[i].getValue();
    }
    return mapOf(parts);
  }

  /** Stands for {@code Map.copyOf}. */
  public static Map<Object, Object> copyOf(Map<?, ?> entries) {
    check(entries);
    return entries instanceof FixedMap map
        ? map
        : ofEntries(entries.entrySet().toArray(new Map.Entry<?, ?>[0]));
  }

  /** Stands for the collector of the same name. */
  public static Collector<Object, ?, Set<Object>> toUnmodifiableSet() {
    return Collectors.collectingAndThen(Collectors.toList(), Ordered::copyOf);
  }

  /** Stands for the collector of the same name. */
  public static Collector<Object, ?, Map<Object, Object>> toUnmodifiableMap(
      Function<Object, Object> key, Function<Object, Object> value) {
    return toUnmodifiableMap(
        key,
        value,
        (a, b) -> {
          throw new IllegalStateException(
              "Duplicate key (attempted merging values "
                  + Identity.text(a)
                  + " and "
                  + Identity.text(b)
                  + ")");
        });
  }

  /** Stands for the collector of the same name. */
  public static Collector<Object, ?, Map<Object, Object>> toUnmodifiableMap(
      Function<Object, Object> key, Function<Object, Object> value, BinaryOperator<Object> merge) {
    return Collectors.collectingAndThen(
        Collectors.toMap(key, value, merge, LinkedHashMap::new), Ordered::copyOf);
  }

  /**
   * Throws if the value is a hash table whose order, which is about to show, differs between runs.
   */
  public static void check(@Nullable Object value) {
    if (value == null || !TABLES.contains(value.getClass())) {
      return;
    }
    Iterator<?> keys =
        value instanceof Map<?, ?> map ? map.keySet().iterator() : ((Set<?>) value).iterator();
    for (int i = 0; i < KEYS_SAMPLED && keys.hasNext(); i++) {
      if (hashesByIdentity(keys.next())) {
        String name = value.getClass().getSimpleName();
        throw new IllegalStateException(
            "the order of this "
                + name
                + " would differ from run to run, because its keys hash by identity; use a Linked"
                + (value instanceof Map ? "HashMap" : "HashSet"));
      }
    }
  }

  private static boolean hashesByIdentity(@Nullable Object key) {
    if (key instanceof Enum<?> constant) {
      return constant.hashCode() != Identity.hash(constant);
    } else if (key != null && Storable.isImmutableList(key)) {
      return ((List<?>) key).stream().anyMatch(Ordered::hashesByIdentity);
    }
    return key != null && Hashing.showsIdentity(key);
  }

  private static FixedSet distinct(Object[] elements, String what) {
    List<Object> all = List.of(elements);
    int[] hashes = new int[elements.length];
    Arrays.setAll(hashes, i -> Identity.hash(elements[i]));
    FixedSet set = new FixedSet(all, new ImmutableIntArray(null, new HeapBulk(hashes)));
    for (int i = 0; i < elements.length; i++) {
      if (set.indexOf(elements[i]) != i) {
        throw new IllegalArgumentException("duplicate " + what + ": " + Identity.text(elements[i]));
      }
    }
    return set;
  }
}
