package org.weftsim.weaver.load;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Bulk;
import org.weftsim.engine.Host;
import org.weftsim.engine.LibraryValue;
import org.weftsim.engine.SimulationThread;
import org.weftsim.engine.Storable;
import org.weftsim.weaver.classes.ModelClasses;

/**
 * What a model's static initializers left on the heap, so that its classes, and the JIT's work on
 * them, can serve another run. That is exact only if the initializers did nothing but fill fields
 * with values and arrays, and no library keeps statics of its own.
 */
final class InitialState {
  private static final Set<String> HARMLESS_CALLS = Set.of("refuel", "inEvent", "now");

  private record Static(Field field, @Nullable Object value) {
    /**
     * Returns whether the JIT may build it in, and loading a save puts an equal one in its place.
     */
    boolean isConstant() {
      return Modifier.isFinal(field.getModifiers()) && value != null && !value.getClass().isArray();
    }
  }

  private record Contents(Object array, Object copy) {}

  private final ModelClasses source;

  /** With the classes that the weaver has added for the model's own. */
  private final ModelClasses woven;

  private final ClassLoader loader;
  private final List<Static> statics = new ArrayList<>();
  private final List<Contents> arrays = new ArrayList<>();
  private final List<byte[]> tables = new ArrayList<>();
  private boolean exact;
  private boolean arraysInConstants;

  InitialState(ModelClasses source, ModelClasses woven, ClassLoader loader) {
    this.woven = woven;
    this.source = source;
    this.loader = loader;
  }

  /** Runs the initializers, and notes what they leave. */
  <T> T record(Supplier<T> initializers) {
    SimulationThread thread = SimulationThread.current();
    Host host = thread.host();
    exact = !StateProfile.usesLibrary(source);
    thread.host(watched(host));
    try {
      T result = initializers.get();
      noteStatics();
      exact = exact && noteArrays(statics.stream().filter(Static::isConstant));
      arraysInConstants = !arrays.isEmpty();
      exact = exact && noteArrays(statics.stream().filter(each -> !each.isConstant()));
      return result;
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the model's classes are loaded", e);
    } finally {
      thread.host(host);
    }
  }

  /** Returns whether {@link #restore} gives just what fresh classes would have. */
  boolean isExact() {
    return exact;
  }

  /** Returns whether compiled code could hold on to an array that loading a save replaces. */
  boolean hasArraysInConstants() {
    return arraysInConstants;
  }

  /** Puts it all back, on the thread of the next run. */
  void restore() {
    tables.forEach(Host.current()::addRow);
    for (Contents saved : arrays) {
      System.arraycopy(saved.copy(), 0, saved.array(), 0, Array.getLength(saved.copy()));
    }
    try {
      for (Static saved : statics) {
        if (!Modifier.isFinal(saved.field().getModifiers())) {
          saved.field().set(null, saved.value());
        }
        // Each thread has to learn anew which arrays are in state.
        Storable.check(saved.value());
      }
    } catch (IllegalAccessException e) {
      throw new LinkageError("the field was made accessible", e);
    }
  }

  /** Printing, or creating a state object, is a part of the run that restoring would leave out. */
  private Host watched(Host host) {
    return (Host)
        Proxy.newProxyInstance(
            Host.class.getClassLoader(),
            new Class<?>[] {Host.class},
            (_, method, arguments) -> {
              if (method.getName().equals("addRow")) {
                // An initializer can only declare a table.
                tables.add((byte[]) arguments[0]);
              } else {
                exact &= HARMLESS_CALLS.contains(method.getName());
              }
              try {
                return method.invoke(host, arguments);
              } catch (InvocationTargetException e) {
                throw Objects.requireNonNull(e.getCause());
              }
            });
  }

  private void noteStatics() throws ReflectiveOperationException {
    for (String name : woven.bytes().keySet()) {
      for (Field field : loader.loadClass(name.replace('/', '.')).getDeclaredFields()) {
        if (Modifier.isStatic(field.getModifiers())) {
          field.setAccessible(true);
          statics.add(new Static(field, field.get(null)));
        }
      }
    }
  }

  /** Returns false on meeting anything but an array that could change. */
  private boolean noteArrays(Stream<Static> roots) throws IllegalAccessException {
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Object> unread = new ArrayDeque<>();
    roots.map(Static::value).filter(Objects::nonNull).forEach(unread::push);
    while (!unread.isEmpty()) {
      Object value = unread.pop();
      Class<?> type = value.getClass();
      if (Storable.isScalar(type)
          || value instanceof Bulk.Backed
          || LibraryValue.of(type) != null
          || !seen.add(value)) {
        continue;
      }
      List<@Nullable Object> parts = new ArrayList<>();
      if (type.isArray()) {
        Object copy = Array.newInstance(type.getComponentType(), Array.getLength(value));
        System.arraycopy(value, 0, copy, 0, Array.getLength(value));
        arrays.add(new Contents(value, copy));
        if (value instanceof Object[] elements) {
          parts.addAll(Arrays.asList(elements));
        }
      } else if (Storable.isImmutableList(value)) {
        parts.addAll((List<?>) value);
      } else if (!(value instanceof Record || value instanceof Enum)
          || !addFinalFields(value, parts)) {
        return false;
      }
      parts.stream().filter(Objects::nonNull).forEach(unread::push);
    }
    return true;
  }

  private boolean addFinalFields(Object value, List<@Nullable Object> parts)
      throws IllegalAccessException {
    Class<?> type = value.getClass();
    for (; woven.contains(ModelClasses.nameOf(type)); type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())) {
          if (!Modifier.isFinal(field.getModifiers())) {
            return false;
          }
          field.setAccessible(true);
          parts.add(field.get(value));
        }
      }
    }
    return type == Record.class || value instanceof Enum;
  }
}
