package org.weftsim.weaver.runtime;

import java.lang.reflect.Array;
import org.jspecify.annotations.Nullable;
import org.weftsim.memory.Ram;

/** The loads and stores of array elements, wherever the array is. */
public final class Elements {
  private Elements() {}

  public static boolean getBoolean(ArrayHandle array, int index) {
    Object heap = array.heap;
    return heap != null ? ((boolean[]) heap)[index] : Ram.getByte(array.readAt(index, 0)) != 0;
  }

  public static void setBoolean(ArrayHandle array, int index, boolean value) {
    Object heap = array.heap;
    if (heap != null) {
      ((boolean[]) heap)[index] = value;
    } else {
      Ram.putByte(array.writeAt(index, 0), (byte) (value ? 1 : 0));
    }
  }

  public static byte getByte(ArrayHandle array, int index) {
    Object heap = array.heap;
    return heap != null ? ((byte[]) heap)[index] : Ram.getByte(array.readAt(index, 0));
  }

  public static void setByte(ArrayHandle array, int index, byte value) {
    Object heap = array.heap;
    if (heap != null) {
      ((byte[]) heap)[index] = value;
    } else {
      Ram.putByte(array.writeAt(index, 0), value);
    }
  }

  public static char getChar(ArrayHandle array, int index) {
    Object heap = array.heap;
    return heap != null ? ((char[]) heap)[index] : Ram.getChar(array.readAt(index, 1));
  }

  public static void setChar(ArrayHandle array, int index, char value) {
    Object heap = array.heap;
    if (heap != null) {
      ((char[]) heap)[index] = value;
    } else {
      Ram.putChar(array.writeAt(index, 1), value);
    }
  }

  public static short getShort(ArrayHandle array, int index) {
    Object heap = array.heap;
    return heap != null ? ((short[]) heap)[index] : Ram.getShort(array.readAt(index, 1));
  }

  public static void setShort(ArrayHandle array, int index, short value) {
    Object heap = array.heap;
    if (heap != null) {
      ((short[]) heap)[index] = value;
    } else {
      Ram.putShort(array.writeAt(index, 1), value);
    }
  }

  public static int getInt(ArrayHandle array, int index) {
    Object heap = array.heap;
    return heap != null ? ((int[]) heap)[index] : Ram.getInt(array.readAt(index, 2));
  }

  public static void setInt(ArrayHandle array, int index, int value) {
    Object heap = array.heap;
    if (heap != null) {
      ((int[]) heap)[index] = value;
    } else {
      Ram.putInt(array.writeAt(index, 2), value);
    }
  }

  public static float getFloat(ArrayHandle array, int index) {
    Object heap = array.heap;
    return heap != null ? ((float[]) heap)[index] : Ram.getFloat(array.readAt(index, 2));
  }

  public static void setFloat(ArrayHandle array, int index, float value) {
    Object heap = array.heap;
    if (heap != null) {
      ((float[]) heap)[index] = value;
    } else {
      Ram.putFloat(array.writeAt(index, 2), value);
    }
  }

  public static long getLong(ArrayHandle array, int index) {
    Object heap = array.heap;
    return heap != null ? ((long[]) heap)[index] : Ram.getLong(array.readAt(index, 3));
  }

  public static void setLong(ArrayHandle array, int index, long value) {
    Object heap = array.heap;
    if (heap != null) {
      ((long[]) heap)[index] = value;
    } else {
      Ram.putLong(array.writeAt(index, 3), value);
    }
  }

  public static double getDouble(ArrayHandle array, int index) {
    Object heap = array.heap;
    return heap != null ? ((double[]) heap)[index] : Ram.getDouble(array.readAt(index, 3));
  }

  public static void setDouble(ArrayHandle array, int index, double value) {
    Object heap = array.heap;
    if (heap != null) {
      ((double[]) heap)[index] = value;
    } else {
      Ram.putDouble(array.writeAt(index, 3), value);
    }
  }

  public static @Nullable Object getObject(ArrayHandle array, int index) {
    Object heap = array.heap;
    return heap != null
        ? ((Object[]) heap)[index]
        : array.codec.load(array.readAt(index, Sequences.WORD_SHIFT));
  }

  public static void setObject(ArrayHandle array, int index, @Nullable Object value) {
    Object heap = array.heap;
    if (heap != null && !(value instanceof ArrayHandle) && !(heap instanceof ArrayHandle[])) {
      ((Object[]) heap)[index] = value;
      return;
    }
    ArrayHandle.checkIndex(index, array.length());
    Class<?> element = array.type().element();
    if (value != null
        && element != Object.class
        && !element.isAssignableFrom(ArrayCasts.classOf(value))) {
      throw new ArrayStoreException(ArrayCasts.classOf(value).getName());
    }
    if (heap != null) {
      ((Object[]) heap)[index] = value;
    } else {
      long word = array.codec.store(value);
      Ram.putLong(array.writeAt(index, Sequences.WORD_SHIFT), word);
    }
  }

  /** Loads from an array of arrays. */
  public static @Nullable ArrayHandle getArray(ArrayHandle array, int index) {
    Object heap = array.heap;
    return heap != null
        ? ((ArrayHandle[]) heap)[index]
        : ArrayHandle.of(Ram.getLong(array.readAt(index, Sequences.WORD_SHIFT)), array.codec);
  }

  /**
   * Loads the word of an LP or a state object. The caller then makes a flyweight in one place for
   * both kinds of array, which lets the JIT remove it.
   */
  public static long getWord(ArrayHandle array, int index) {
    Object heap = array.heap;
    if (heap == null) {
      return Ram.getLong(array.readAt(index, Sequences.WORD_SHIFT));
    }
    Object element = ((Object[]) heap)[index];
    return element instanceof LpObject<?> lp
        ? lp.weft$ref
        : StateObject.weft$word((StateObject) element);
  }

  /** Returns the elements of an array of references if it is on the heap, and else null. */
  public static @Nullable Object @Nullable [] onHeap(ArrayHandle array) {
    return (Object[]) array.heap;
  }

  /** Loads a word from an array in a stock. */
  public static long getStoredWord(ArrayHandle array, int index) {
    return Ram.getLong(array.readAt(index, Sequences.WORD_SHIFT));
  }

  /** Loads from an array of any kind; a primitive comes in its box. */
  static @Nullable Object getBoxed(ArrayHandle array, int index) {
    return switch (array.type().empty()) {
      case int[] _ -> getInt(array, index);
      case long[] _ -> getLong(array, index);
      case double[] _ -> getDouble(array, index);
      case float[] _ -> getFloat(array, index);
      case short[] _ -> getShort(array, index);
      case char[] _ -> getChar(array, index);
      case byte[] _ -> getByte(array, index);
      case boolean[] _ -> getBoolean(array, index);
      default -> getObject(array, index);
    };
  }

  /** Stores into an array of any kind; a primitive comes in its box. */
  static void setBoxed(ArrayHandle array, int index, @Nullable Object value) {
    ArrayType type = array.type();
    if (type.holdsWords()) {
      setObject(array, index, value);
    } else {
      Object one = type.newStorage(1);
      Array.set(one, 0, value);
      Copies.copy(ArrayHandle.onHeap(one, array.codec, type.id()), 0, array, index, 1);
    }
  }
}
