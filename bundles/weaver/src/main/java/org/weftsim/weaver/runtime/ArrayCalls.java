package org.weftsim.weaver.runtime;

import java.lang.reflect.Array;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Identity;
import org.weftsim.weaver.calls.Hashing;

/**
 * The JDK's array methods for which a {@link LentArray} would be wrong, or would cost more than the
 * call. Each has the name and the failures of the one that it replaces. A primitive value comes
 * boxed.
 */
@SuppressWarnings("overloads") // They mirror the JDK's, and only woven code calls them.
public final class ArrayCalls {
  private ArrayCalls() {}

  public static void arraycopy(Object from, int start, Object to, int at, int count) {
    if (from instanceof ArrayHandle source
        && to instanceof ArrayHandle target
        && haveLikeElements(source.type(), target.type())
        && (start | at | count) >= 0
        && count <= source.length() - start
        && count <= target.length() - at) {
      Copies.copy(source, start, target, at, count);
      return;
    }
    // The JDK throws in its own words, unless one of the two is a real array.
    LentArray target = LentArray.of(to instanceof ArrayHandle array ? array : null);
    System.arraycopy(
        from instanceof ArrayHandle array ? ArrayCasts.export(array) : from,
        start,
        to instanceof ArrayHandle ? target.lent() : to,
        at,
        count);
    target.settle();
  }

  public static ArrayHandle copyOf(ArrayHandle array, int length) {
    return copyOf(array, length, ArrayCasts.classOf(array));
  }

  public static ArrayHandle copyOf(ArrayHandle array, int length, Class<?> type) {
    ArrayHandle copy = blank(array.codec, type, length);
    Copies.copy(array, 0, copy, 0, Math.min(length, array.length()));
    return copy;
  }

  /** The same for a copy that is about to replace the array in a field of an unmarked object. */
  public static ArrayHandle regrow(ArrayHandle array, int length, long holder) {
    if (holder == 0 || array.heap != null) {
      return copyOf(array, length);
    }
    ArrayHandle copy = ArrayHandle.inStock(length, array.codec, array.type().id());
    Copies.copy(array, 0, copy, 0, Math.min(length, array.length()));
    return copy;
  }

  public static ArrayHandle copyOfRange(ArrayHandle array, int from, int to) {
    return copyOfRange(array, from, to, ArrayCasts.classOf(array));
  }

  public static ArrayHandle copyOfRange(ArrayHandle array, int from, int to, Class<?> type) {
    if (to - from < 0) {
      throw new IllegalArgumentException(from + " > " + to);
    }
    ArrayHandle copy = blank(array.codec, type, to - from);
    arraycopy(array, from, copy, 0, Math.min(array.length() - from, to - from));
    return copy;
  }

  public static void fill(ArrayHandle array, @Nullable Object value) {
    fill(array, 0, array.length(), value);
  }

  public static void fill(ArrayHandle array, int from, int to, @Nullable Object value) {
    checkRange(array.length(), from, to);
    if (from < to) {
      Elements.setBoxed(array, from, value);
      int count = to - from;
      for (int done = 1; done < count; done += Math.min(done, count - done)) {
        Copies.copy(array, from, array, from + done, Math.min(done, count - done));
      }
    }
  }

  public static int binarySearch(ArrayHandle array, @Nullable Object key) {
    return binarySearch(array, 0, array.length(), key, null);
  }

  public static int binarySearch(
      ArrayHandle array, @Nullable Object key, @Nullable Comparator<@Nullable Object> order) {
    return binarySearch(array, 0, array.length(), key, order);
  }

  public static int binarySearch(ArrayHandle array, int from, int to, @Nullable Object key) {
    return binarySearch(array, from, to, key, null);
  }

  public static int binarySearch(
      ArrayHandle array,
      int from,
      int to,
      @Nullable Object key,
      @Nullable Comparator<@Nullable Object> order) {
    checkRange(array.length(), from, to);
    int found = Collections.binarySearch(new ArrayView(array).subList(from, to), key, order);
    return found < 0 ? found - from : found + from;
  }

  public static void setAll(ArrayHandle array, IntFunction<?> generator) {
    Objects.requireNonNull(generator);
    for (int i = 0; i < array.length(); i++) {
      Elements.setObject(array, i, generator.apply(i));
    }
  }

  public static void setAll(ArrayHandle array, IntUnaryOperator generator) {
    Objects.requireNonNull(generator);
    for (int i = 0; i < array.length(); i++) {
      Elements.setInt(array, i, generator.applyAsInt(i));
    }
  }

  public static void setAll(ArrayHandle array, IntToLongFunction generator) {
    Objects.requireNonNull(generator);
    for (int i = 0; i < array.length(); i++) {
      Elements.setLong(array, i, generator.applyAsLong(i));
    }
  }

  public static void setAll(ArrayHandle array, IntToDoubleFunction generator) {
    Objects.requireNonNull(generator);
    for (int i = 0; i < array.length(); i++) {
      Elements.setDouble(array, i, generator.applyAsDouble(i));
    }
  }

  public static List<@Nullable Object> asList(ArrayHandle array) {
    return new ArrayView(array);
  }

  public static String deepText(@Nullable ArrayHandle array) {
    return Hashing.deepText((Object[]) ArrayCasts.exportDeep(array));
  }

  public static int deepHash(@Nullable ArrayHandle array) {
    return Hashing.deepHash((Object[]) ArrayCasts.exportDeep(array));
  }

  public static boolean deepEquals(@Nullable Object left, @Nullable Object right) {
    return (left instanceof ArrayHandle && Identity.same(left, right))
        || Objects.deepEquals(ArrayCasts.exportDeep(left), ArrayCasts.exportDeep(right));
  }

  private static ArrayHandle blank(Codec codec, Class<?> arrayClass, int length) {
    ArrayType type = codec.arrayType(arrayClass);
    Object storage =
        type.javaClass() == arrayClass || arrayClass.getComponentType().isArray()
            ? type.newStorage(length)
            : Array.newInstance(arrayClass.getComponentType(), length);
    return ArrayHandle.onHeap(storage, codec, type.id());
  }

  private static boolean haveLikeElements(ArrayType one, ArrayType other) {
    return one.id() == other.id() || (one.holdsWords() && other.holdsWords());
  }

  private static void checkRange(int length, int from, int to) {
    if (from > to) {
      throw new IllegalArgumentException("fromIndex(" + from + ") > toIndex(" + to + ")");
    }
    if (from < 0 || to > length) {
      throw new ArrayIndexOutOfBoundsException(from < 0 ? from : to);
    }
  }
}
