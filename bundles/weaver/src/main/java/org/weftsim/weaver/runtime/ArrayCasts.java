package org.weftsim.weaver.runtime;

import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Converts between handles and real arrays, and lets the JVM test the type of a handle. */
public final class ArrayCasts {
  private ArrayCasts() {}

  /** Returns an object on which a type test gives what it should give on this one. */
  public static @Nullable Object standIn(@Nullable Object value) {
    return value instanceof ArrayHandle array ? array.type().empty() : value;
  }

  /** Returns the class that the value would have under {@code --plain}. */
  public static Class<?> classOf(Object value) {
    if (value instanceof ArrayHandle array) {
      return array.type().javaClass();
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
