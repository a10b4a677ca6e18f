package org.weftsim.weaver.runtime;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import jdk.internal.misc.Unsafe;
import org.jspecify.annotations.Nullable;

/** Converts between handles and real arrays, and lets the JVM test the type of a handle. */
public final class ArrayCasts {
  private ArrayCasts() {}

  /** Returns an object on which a type test gives what it should give on this one. */
  public static @Nullable Object standIn(@Nullable Object value) {
    if (!(value instanceof ArrayHandle array)) {
      return value;
    }
    Object heap = array.heap;
    return heap == null || heap instanceof ArrayHandle[] ? array.type().empty() : heap;
  }

  /** Returns the class that the value would have under {@code --plain}. */
  public static Class<?> classOf(Object value) {
    if (value instanceof ArrayHandle array) {
      // Code outside the model may have made an array of a class that the model never names.
      Object heap = array.heap;
      return heap == null || array.type().element().isArray()
          ? array.type().javaClass()
          : heap.getClass();
    }
    return value instanceof ArrayView ? Arrays.asList().getClass() : value.getClass();
  }

  /** Returns the handle for a handle, or for a real array that code outside the model made. */
  public static @Nullable ArrayHandle adopt(@Nullable Object array, Codec codec) {
    return array == null || array instanceof ArrayHandle ? (ArrayHandle) array : wrap(array, codec);
  }

  /** Returns the elements as an array that code outside the model can read. */
  public static @Nullable Object export(@Nullable ArrayHandle array) {
    if (array == null) {
      return null;
    }
    Object heap = array.heap;
    return heap != null ? heap : Copies.storage(array);
  }

  /** Returns a copy in which every array, at any depth, is a real one. */
  public static @Nullable Object exportDeep(@Nullable Object value) {
    return exportDeep(value, new IdentityHashMap<>(), new HashMap<>());
  }

  private static @Nullable Object exportDeep(
      @Nullable Object value, Map<Object, Object> fromHeap, Map<Object, Object> fromStocks) {
    if (!(value instanceof ArrayHandle array)) {
      return value;
    }
    Object heap = array.heap;
    Map<Object, Object> done = heap != null ? fromHeap : fromStocks;
    Object key = heap != null ? heap : array.word;
    Object known = done.get(key);
    if (known != null) {
      return known;
    }
    Object copy =
        array.type().holdsWords()
            ? array.type().newRealArray(array.length())
            : Copies.storage(array);
    done.put(key, copy);
    if (copy instanceof Object[] elements) {
      for (int i = 0; i < elements.length; i++) {
        elements[i] = exportDeep(Elements.getObject(array, i), fromHeap, fromStocks);
      }
    }
    return copy;
  }

  /**
   * Puts a handle in the place of a real array, which code outside the model made, inside an
   * immutable value that is about to become state. Returns the handle.
   */
  @SuppressWarnings("ReferenceEquality") // An equal array is another.
  static ArrayHandle replaceInValue(Object value, Object real, Codec codec) {
    ArrayHandle handle = wrap(real, codec);
    Unsafe unsafe = Unsafe.getUnsafe();
    for (Field field : value.getClass().getDeclaredFields()) {
      if (!Modifier.isStatic(field.getModifiers()) && !field.getType().isPrimitive()) {
        long offset = unsafe.objectFieldOffset(field);
        Object held = unsafe.getReference(value, offset);
        if (held == real && field.getType().isInstance(handle)) {
          unsafe.putReference(value, offset, handle);
        } else if (value instanceof List && held instanceof Object[] elements) {
          Arrays.asList(elements).replaceAll(element -> element == real ? handle : element);
        }
      }
    }
    return handle;
  }

  static ArrayHandle wrap(Object real, Codec codec) {
    ArrayType type = codec.arrayType(real.getClass());
    if (type.heapElement() != ArrayHandle.class) {
      return ArrayHandle.onHeap(real, codec, type.id());
    }
    Object[] rows = (Object[]) real;
    @Nullable ArrayHandle[] handles = new ArrayHandle[rows.length];
    for (int i = 0; i < rows.length; i++) {
      handles[i] = adopt(rows[i], codec);
    }
    return ArrayHandle.onHeap(handles, codec, type.id());
  }
}
