package org.weftsim.engine;

import java.lang.reflect.Array;

/** Elements in a primitive array that nobody else holds. */
public final class HeapBulk implements Bulk {
  private final Object array;
  private final int length;

  /** Takes over an array of bytes, ints, longs or doubles. */
  public HeapBulk(Object array) {
    this.array = array;
    this.length = Array.getLength(array);
  }

  /** Returns the array, which must not be changed. */
  public Object array() {
    return array;
  }

  @Override
  public int length() {
    return length;
  }

  @Override
  public long bits(int index) {
    if (array instanceof byte[] bytes) {
      return bytes[index];
    } else if (array instanceof int[] ints) {
      return ints[index];
    } else if (array instanceof long[] longs) {
      return longs[index];
    }
    return Double.doubleToRawLongBits(((double[]) array)[index]);
  }

  @Override
  public void copyTo(int from, Object target, int at, int count) {
    System.arraycopy(array, from, target, at, count);
  }
}
