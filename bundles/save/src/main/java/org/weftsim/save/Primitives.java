package org.weftsim.save;

import java.lang.foreign.MemorySegment;

/** Shows the bytes of primitive arrays. */
final class Primitives {
  private Primitives() {}

  /** Returns a view of an array of any primitive but {@code boolean}. */
  static MemorySegment segment(Object array) {
    return switch (array) {
      case byte[] elements -> MemorySegment.ofArray(elements);
      case char[] elements -> MemorySegment.ofArray(elements);
      case short[] elements -> MemorySegment.ofArray(elements);
      case int[] elements -> MemorySegment.ofArray(elements);
      case float[] elements -> MemorySegment.ofArray(elements);
      case long[] elements -> MemorySegment.ofArray(elements);
      default -> MemorySegment.ofArray((double[]) array);
    };
  }
}
