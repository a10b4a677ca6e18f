package org.weftsim.weaver.runtime;

import org.weftsim.memory.Ram;
import org.weftsim.memory.Variables;

/** The two halves of a {@code +=} on an array element, wherever the array is. */
public final class Additions {
  private Additions() {}

  public static int augendInt(ArrayHandle array, int index) {
    Object heap = array.heap;
    return heap != null ? ((int[]) heap)[index] : Ram.getInt(array.augendAt(index, 2));
  }

  public static void addInt(ArrayHandle array, int index, int augend, int addend) {
    Object heap = array.heap;
    if (heap != null) {
      ((int[]) heap)[index] = augend + addend;
    } else {
      Variables.addInt(array.word, Sequences.offset(index, 2), augend, addend);
    }
  }

  public static long augendLong(ArrayHandle array, int index) {
    Object heap = array.heap;
    return heap != null ? ((long[]) heap)[index] : Ram.getLong(array.augendAt(index, 3));
  }

  public static void addLong(ArrayHandle array, int index, long augend, long addend) {
    Object heap = array.heap;
    if (heap != null) {
      ((long[]) heap)[index] = augend + addend;
    } else {
      Variables.addLong(array.word, Sequences.offset(index, 3), augend, addend);
    }
  }

  public static float augendFloat(ArrayHandle array, int index) {
    Object heap = array.heap;
    return heap != null ? ((float[]) heap)[index] : Ram.getFloat(array.augendAt(index, 2));
  }

  public static void addFloat(ArrayHandle array, int index, float augend, float addend) {
    Object heap = array.heap;
    if (heap != null) {
      ((float[]) heap)[index] = augend + addend;
    } else {
      Variables.addFloat(array.word, Sequences.offset(index, 2), augend, addend);
    }
  }

  public static double augendDouble(ArrayHandle array, int index) {
    Object heap = array.heap;
    return heap != null ? ((double[]) heap)[index] : Ram.getDouble(array.augendAt(index, 3));
  }

  public static void addDouble(ArrayHandle array, int index, double augend, double addend) {
    Object heap = array.heap;
    if (heap != null) {
      ((double[]) heap)[index] = augend + addend;
    } else {
      Variables.addDouble(array.word, Sequences.offset(index, 3), augend, addend);
    }
  }
}
