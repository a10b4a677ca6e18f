package org.weftsim.weaver.runtime;

import java.util.stream.BaseStream;
import java.util.stream.IntStream;

/** Streams over arrays. Like the JDK's, they read each element only when they come to it. */
public final class ArrayStreams {
  private ArrayStreams() {}

  /** Returns the kind of stream that {@code Arrays.stream} has for the array's type. */
  public static BaseStream<?, ?> stream(ArrayHandle array) {
    return stream(array, 0, array.length());
  }

  /** Returns the same for a range. */
  public static BaseStream<?, ?> stream(ArrayHandle array, int from, int to) {
    int length = array.length();
    if (from > to) {
      throw new ArrayIndexOutOfBoundsException("origin(" + from + ") > fence(" + to + ")");
    }
    if (from < 0 || to > length) {
      throw new ArrayIndexOutOfBoundsException(from < 0 ? from : to);
    }
    IntStream indices = IntStream.range(from, to);
    return switch (array.type().empty()) {
      case int[] _ -> indices.map(i -> Elements.getInt(array, i));
      case long[] _ -> indices.mapToLong(i -> Elements.getLong(array, i));
      case double[] _ -> indices.mapToDouble(i -> Elements.getDouble(array, i));
      default -> indices.mapToObj(i -> Elements.getObject(array, i));
    };
  }
}
