package org.weftsim.weaver.calls;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Collector;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Identity;
import org.weftsim.engine.Storable;

/** Keeps the order of the JDK's sets and maps the same in every run. */
public final class Ordered {
  /** A table's keys are nearly always of one kind, and looking at all would change its costs. */
  private static final int KEYS_SAMPLED = 4;

  private Ordered() {}

  /** Stands for {@code Set.of}. */
  public static Set<Object> setOf(Object[] elements) {
    Set<Object> set = new LinkedHashSet<>();
    for (Object element : elements) {
      if (!set.add(Objects.requireNonNull(element))) {
        throw new IllegalArgumentException("duplicate element: " + Identity.text(element));
      }
    }
    return Collections.unmodifiableSet(set);
  }

  /** Stands for {@code Set.copyOf}. */
  public static Set<Object> copyOf(Collection<?> elements) {
    check(elements);
    return setOf(new LinkedHashSet<>(elements).toArray());
  }

  /** Stands for {@code Map.of}, with keys and values in turn. */
  public static Map<Object, Object> mapOf(Object[] parts) {
    Map<Object, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < parts.length; i += 2) {
      putNew(map, parts[i], parts[i + 1]);
    }
    return Collections.unmodifiableMap(map);
  }

  /** Stands for {@code Map.ofEntries}. */
  public static Map<Object, Object> ofEntries(Map.Entry<?, ?>[] entries) {
    Map<Object, Object> map = new LinkedHashMap<>();
    for (Map.Entry<?, ?> entry : entries) {
      putNew(map, entry.getKey(), entry.getValue());
    }
    return Collections.unmodifiableMap(map);
  }

  /** Stands for {@code Map.copyOf}. */
  public static Map<Object, Object> copyOf(Map<?, ?> entries) {
    check(entries);
    return ofEntries(entries.entrySet().toArray(new Map.Entry<?, ?>[0]));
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
    if (value == null || (value.getClass() != HashSet.class && value.getClass() != HashMap.class)) {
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
                + name);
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

  private static void putNew(Map<Object, Object> map, Object key, Object value) {
    if (map.put(Objects.requireNonNull(key), Objects.requireNonNull(value)) != null) {
      throw new IllegalArgumentException("duplicate key: " + Identity.text(key));
    }
  }
}
