package org.weftsim.engine;

import java.lang.reflect.Field;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Says what state may hold. The engine on the Java heap asks here at each store, to fail where one
 * with stocks would. So that a store takes constant time, it looks only at the first parts of a
 * value, and not into the objects of unmarked classes.
 */
public final class Storable {
  private static final int MOST_PARTS = 32;

  private static final Set<Class<?>> SCALARS =
      Set.of(
          String.class,
          Boolean.class,
          Byte.class,
          Character.class,
          Short.class,
          Integer.class,
          Long.class,
          Float.class,
          Double.class);

  private static final ClassValue<Boolean> ALWAYS =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          return always(type, new HashSet<>());
        }
      };

  /** The arrays in state whose type would let them take something that state may not hold. */
  private static final ThreadLocal<Set<Object>> GUARDED =
      ThreadLocal.withInitial(() -> Collections.newSetFromMap(new WeakHashMap<>()));

  private Storable() {}

  /** Throws unless state may hold the value, which is taken to be in state from now on. */
  public static void check(@Nullable Object value) {
    if (!isLeaf(value)) {
      checkContents(Objects.requireNonNull(value), MOST_PARTS);
    }
  }

  /** Throws if an array is in state and the value may not be. */
  public static void checkElement(@Nullable Object array, @Nullable Object value) {
    if (!isLeaf(value) && GUARDED.get().contains(array)) {
      check(value);
    }
  }

  /** Returns whether an array is in state and could be given what state may not hold. */
  public static boolean isGuarded(@Nullable Object array) {
    return array instanceof Object[]
        && !ALWAYS.get(array.getClass())
        && GUARDED.get().contains(array);
  }

  /** Returns whether a value is a string or a box. */
  public static boolean isScalar(Class<?> type) {
    return SCALARS.contains(type);
  }

  /**
   * Returns whether an object comes from {@code List.of}, {@code List.copyOf} or {@code toList}.
   */
  public static boolean isImmutableList(Object value) {
    return value instanceof List
        && value.getClass().getName().startsWith("java.util.ImmutableCollections$");
  }

  /** Returns whether state may hold an object itself, whatever its parts. */
  public static boolean isKept(Object value) {
    return isImmutableList(value) || isLeaf(value);
  }

  private static boolean isLeaf(@Nullable Object value) {
    return value == null
        || value instanceof LpBase
        || value instanceof String
        || value instanceof TimerKey
        || value instanceof Movable
        || value instanceof ByReference
        || ALWAYS.get(value.getClass());
  }

  /** Looks at so many parts at most, and returns how many of those are left. */
  private static int checkContents(Object value, int budget) {
    int left = budget;
    if (value instanceof Object[] array) {
      checkArray(array);
    } else if (RecordFields.isOpen(value.getClass())) {
      for (Field field : RecordFields.of(value.getClass())) {
        if (!field.getType().isPrimitive()) {
          left = checkPart(RecordFields.read(field, value), left);
        }
      }
    } else {
      Container container = Container.of(value);
      if (container == null) {
        throw Refusals.notState(value.getClass());
      }
      if (value instanceof Throwable thrown) {
        Exceptions.freeze(thrown);
        return left;
      }
      List<?> parts = container.parts(value);
      for (int i = 0; i < parts.size() && left > 0; i++) {
        left = checkPart(parts.get(i), left);
      }
    }
    return left;
  }

  private static int checkPart(@Nullable Object part, int budget) {
    return budget <= 0 || isLeaf(part)
        ? budget - 1
        : checkContents(Objects.requireNonNull(part), budget - 1);
  }

  private static void checkArray(Object[] array) {
    Set<Object> guarded = GUARDED.get();
    if (guarded.add(array)) {
      try {
        for (Object element : array) {
          check(element);
        }
      } catch (IllegalArgumentException e) {
        guarded.remove(array);
        throw e;
      }
    }
  }

  /** Returns whether state may hold every value of a type, whatever its contents. */
  private static boolean always(Class<?> type, Set<Class<?>> assumed) {
    if (type.isArray()) {
      return always(type.getComponentType(), assumed);
    } else if (type.isPrimitive()
        || isScalar(type)
        || TimerIdBase.class.isAssignableFrom(type)
        || !assumed.add(type)) {
      return true;
    } else if (RecordFields.isOpen(type)) {
      for (Field field : RecordFields.of(type)) {
        if (!always(field.getType(), assumed)) {
          return false;
        }
      }
      return true;
    }
    return Enum.class.isAssignableFrom(type)
        || LpBase.class.isAssignableFrom(type)
        || ByReference.class.isAssignableFrom(type)
        || Movable.class.isAssignableFrom(type)
        || LibraryValue.of(type) != null
        || Storage.Backed.class.isAssignableFrom(type)
        || Bulk.Backed.class.isAssignableFrom(type);
  }
}
