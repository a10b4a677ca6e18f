package org.weftsim.weaver.runtime;

import java.lang.reflect.Array;
import java.util.Objects;

/** Copies ranges of elements between arrays, wherever the two are. */
final class Copies {
  private Copies() {}

  /** Returns a copy on the heap of all the elements. */
  static Object storage(ArrayHandle array) {
    return range(array, 0, array.length());
  }

  /** Returns a copy on the heap of a range that lies within an array. */
  static Object range(ArrayHandle array, int from, int count) {
    Object heap = array.heap;
    Object storage =
        heap == null
            ? array.type().newStorage(count)
            : Array.newInstance(heap.getClass().getComponentType(), count);
    copy(array, from, ArrayHandle.onHeap(storage, array.codec, array.type().id()), 0, count);
    return storage;
  }

  /** Copies a range that lies within both arrays, whose elements are of the same kind. */
  static void copy(ArrayHandle from, int start, ArrayHandle to, int at, int count) {
    if (count == 0) {
      return;
    }
    Object source = from.heap;
    Object target = to.heap;
    ArrayType type = to.type();
    int shift = type.shift();
    if (type.holdsWords() && !canCopyAsTheyAre(from, to)) {
      copyOneByOne(from, start, to, at, count);
    } else if (source != null && target != null) {
      System.arraycopy(source, start, target, at, count);
    } else if (source != null) {
      Sequences.copyIn(source, start, to.word, at, count, shift);
    } else if (target != null) {
      Sequences.copyOut(from.word, start, target, at, count, shift);
    } else {
      Sequences.copy(from.word, start, to.word, at, count, shift);
    }
  }

  private static boolean canCopyAsTheyAre(ArrayHandle from, ArrayHandle to) {
    return (from.heap == null) == (to.heap == null)
        && to.type().element().isAssignableFrom(from.type().element());
  }

  /** The arrays differ in place or in type, so they cannot overlap. */
  private static void copyOneByOne(ArrayHandle from, int start, ArrayHandle to, int at, int count) {
    Class<?> wanted = to.type().element();
    for (int i = 0; i < count; i++) {
      Object element = Elements.getObject(from, start + i);
      if (element != null && !wanted.isAssignableFrom(ArrayCasts.classOf(element))) {
        Object[] lone = (Object[]) from.type().newRealArray(1);
        lone[0] = Objects.requireNonNull(ArrayCasts.standIn(element));
        // The JDK throws, in its own words.
        System.arraycopy(lone, 0, to.type().newRealArray(1), 0, 1);
      }
      Elements.setObject(to, at + i, element);
    }
  }
}
