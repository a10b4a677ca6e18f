package org.weftsim.weaver.runtime;

import java.lang.reflect.Array;
import org.jspecify.annotations.Nullable;
import org.weftsim.jit.AlwaysInline;
import org.weftsim.memory.Ram;
import org.weftsim.memory.Refs;

/** The loads and stores of array elements, wherever the array is. */
public final class Elements {
  private Elements() {}

  @AlwaysInline
  public static boolean getBoolean(ArrayHandle array, int index) {
    Object heap = array.heap;
    return heap != null
        ? ((boolean[]) heap)[index]
        : Ram.getByte(Sequences.readAt(array.word, index, 0)) != 0;
  }

  @AlwaysInline
  public static void setBoolean(ArrayHandle array, int index, boolean value) {
    Object heap = array.heap;
    if (heap != null) {
      ((boolean[]) heap)[index] = value;
    } else {
      Ram.putByte(Sequences.writeAt(array.word, index, 0), (byte) (value ? 1 : 0));
    }
  }

  @AlwaysInline
  public static byte getByte(ArrayHandle array, int index) {
    Object heap = array.heap;
    return heap != null
        ? ((byte[]) heap)[index]
        : Ram.getByte(Sequences.readAt(array.word, index, 0));
  }

  @AlwaysInline
  public static void setByte(ArrayHandle array, int index, byte value) {
    Object heap = array.heap;
    if (heap != null) {
      ((byte[]) heap)[index] = value;
    } else {
      Ram.putByte(Sequences.writeAt(array.word, index, 0), value);
    }
  }

  @AlwaysInline
  public static char getChar(ArrayHandle array, int index) {
    Object heap = array.heap;
    return heap != null
        ? ((char[]) heap)[index]
        : Ram.getChar(Sequences.readAt(array.word, index, 1));
  }

  @AlwaysInline
  public static void setChar(ArrayHandle array, int index, char value) {
    Object heap = array.heap;
    if (heap != null) {
      ((char[]) heap)[index] = value;
    } else {
      Ram.putChar(Sequences.writeAt(array.word, index, 1), value);
    }
  }

  @AlwaysInline
  public static short getShort(ArrayHandle array, int index) {
    Object heap = array.heap;
    return heap != null
        ? ((short[]) heap)[index]
        : Ram.getShort(Sequences.readAt(array.word, index, 1));
  }

  @AlwaysInline
  public static void setShort(ArrayHandle array, int index, short value) {
    Object heap = array.heap;
    if (heap != null) {
      ((short[]) heap)[index] = value;
    } else {
      Ram.putShort(Sequences.writeAt(array.word, index, 1), value);
    }
  }

  @AlwaysInline
  public static int getInt(ArrayHandle array, int index) {
    Object heap = array.heap;
    return heap != null
        ? ((int[]) heap)[index]
        : Ram.getInt(Sequences.readAt(array.word, index, 2));
  }

  @AlwaysInline
  public static void setInt(ArrayHandle array, int index, int value) {
    Object heap = array.heap;
    if (heap != null) {
      ((int[]) heap)[index] = value;
    } else {
      Ram.putInt(Sequences.writeAt(array.word, index, 2), value);
    }
  }

  @AlwaysInline
  public static float getFloat(ArrayHandle array, int index) {
    Object heap = array.heap;
    return heap != null
        ? ((float[]) heap)[index]
        : Ram.getFloat(Sequences.readAt(array.word, index, 2));
  }

  @AlwaysInline
  public static void setFloat(ArrayHandle array, int index, float value) {
    Object heap = array.heap;
    if (heap != null) {
      ((float[]) heap)[index] = value;
    } else {
      Ram.putFloat(Sequences.writeAt(array.word, index, 2), value);
    }
  }

  @AlwaysInline
  public static long getLong(ArrayHandle array, int index) {
    Object heap = array.heap;
    return heap != null
        ? ((long[]) heap)[index]
        : Ram.getLong(Sequences.readAt(array.word, index, 3));
  }

  @AlwaysInline
  public static void setLong(ArrayHandle array, int index, long value) {
    Object heap = array.heap;
    if (heap != null) {
      ((long[]) heap)[index] = value;
    } else {
      Ram.putLong(Sequences.writeAt(array.word, index, 3), value);
    }
  }

  @AlwaysInline
  public static double getDouble(ArrayHandle array, int index) {
    Object heap = array.heap;
    return heap != null
        ? ((double[]) heap)[index]
        : Ram.getDouble(Sequences.readAt(array.word, index, 3));
  }

  @AlwaysInline
  public static void setDouble(ArrayHandle array, int index, double value) {
    Object heap = array.heap;
    if (heap != null) {
      ((double[]) heap)[index] = value;
    } else {
      Ram.putDouble(Sequences.writeAt(array.word, index, 3), value);
    }
  }

  @AlwaysInline
  public static @Nullable Object getObject(ArrayHandle array, int index) {
    Object heap = array.heap;
    return heap != null
        ? ((Object[]) heap)[index]
        : array.codec.load(Sequences.readAt(array.word, index, Sequences.WORD_SHIFT));
  }

  @AlwaysInline
  public static void setObject(ArrayHandle array, int index, @Nullable Object value) {
    Object heap = array.heap;
    if (heap != null) {
      setOnHeap((Object[]) heap, array.type(), index, value);
    } else {
      setInStock(array.word, array.codec, index, value);
    }
  }

  private static void setOnHeap(Object[] heap, ArrayType type, int index, @Nullable Object value) {
    if (value instanceof ArrayHandle || heap instanceof ArrayHandle[]) {
      ArrayHandle.checkIndex(index, heap.length);
      checkStore(type, value);
    }
    heap[index] = value;
  }

  private static void setInStock(long array, Codec codec, int index, @Nullable Object value) {
    ArrayHandle.checkIndex(index, Sequences.count(array));
    checkStore(codec.arrayType(Refs.type(array)), value);
    long word = codec.store(value);
    Ram.putLong(Sequences.writeAt(array, index, Sequences.WORD_SHIFT), word);
  }

  private static void checkStore(ArrayType type, @Nullable Object value) {
    Class<?> element = type.element();
    if (value != null
        && element != Object.class
        && !element.isAssignableFrom(ArrayCasts.classOf(value))) {
      throw new ArrayStoreException(ArrayCasts.classOf(value).getName());
    }
  }

  /** Loads from an array of arrays. */
  @AlwaysInline
  public static @Nullable ArrayHandle getArray(ArrayHandle array, int index) {
    Object heap = array.heap;
    return heap != null
        ? ((ArrayHandle[]) heap)[index]
        : ArrayHandle.of(
            Ram.getLong(Sequences.readAt(array.word, index, Sequences.WORD_SHIFT)), array.codec);
  }

  /**
   * Loads the word of an LP or a state object. The caller then makes a flyweight in one place for
   * both kinds of array, which lets the JIT remove it.
   */
  @AlwaysInline
  public static long getWord(ArrayHandle array, int index) {
    Object heap = array.heap;
    if (heap == null) {
      return Ram.getLong(Sequences.readAt(array.word, index, Sequences.WORD_SHIFT));
    }
    Object element = ((Object[]) heap)[index];
    return element instanceof LpObject<?> lp
        ? lp.weft$ref
        : StateObject.weft$word((StateObject) element);
  }

  /** Returns the elements of an array of references if it is on the heap, and else null. */
  @AlwaysInline
  public static @Nullable Object @Nullable [] onHeap(ArrayHandle array) {
    return (Object[]) array.heap;
  }

  /** Loads a word from an array in a stock. */
  @AlwaysInline
  public static long getStoredWord(ArrayHandle array, int index) {
    return Ram.getLong(Sequences.readAt(array.word, index, Sequences.WORD_SHIFT));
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
