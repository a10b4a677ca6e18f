package org.weftsim.memory;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import jdk.internal.misc.Unsafe;
import org.weftsim.jit.AlwaysInline;

/**
 * Loads and stores at native addresses; the one place that does them.
 *
 * <p>Nothing is checked here. Woven code checks nulls, bounds and owners before it has an address,
 * and plugins get checked views.
 */
public final class Ram {
  private static final Unsafe UNSAFE = Unsafe.getUnsafe();

  private static final long STRING_BYTES = UNSAFE.objectFieldOffset(String.class, "value");

  private static final boolean COMPACT_STRINGS = bytesOf("a").length == 1;

  /** Up to here a few moves beat the call into the JVM's copy routine. */
  private static final int SHORT_RUN = 64;

  private Ram() {}

  @AlwaysInline
  public static byte getByte(long address) {
    return UNSAFE.getByte(null, address);
  }

  @AlwaysInline
  public static void putByte(long address, byte value) {
    UNSAFE.putByte(null, address, value);
  }

  @AlwaysInline
  public static short getShort(long address) {
    return UNSAFE.getShort(null, address);
  }

  @AlwaysInline
  public static void putShort(long address, short value) {
    UNSAFE.putShort(null, address, value);
  }

  @AlwaysInline
  public static char getChar(long address) {
    return UNSAFE.getChar(null, address);
  }

  @AlwaysInline
  public static void putChar(long address, char value) {
    UNSAFE.putChar(null, address, value);
  }

  @AlwaysInline
  public static int getInt(long address) {
    return UNSAFE.getInt(null, address);
  }

  @AlwaysInline
  public static void putInt(long address, int value) {
    UNSAFE.putInt(null, address, value);
  }

  @AlwaysInline
  public static long getLong(long address) {
    return UNSAFE.getLong(null, address);
  }

  @AlwaysInline
  public static void putLong(long address, long value) {
    UNSAFE.putLong(null, address, value);
  }

  @AlwaysInline
  public static float getFloat(long address) {
    return UNSAFE.getFloat(null, address);
  }

  @AlwaysInline
  public static void putFloat(long address, float value) {
    UNSAFE.putFloat(null, address, value);
  }

  @AlwaysInline
  public static double getDouble(long address) {
    return UNSAFE.getDouble(null, address);
  }

  @AlwaysInline
  public static void putDouble(long address, double value) {
    UNSAFE.putDouble(null, address, value);
  }

  /** Returns the bits of a value of 1, 2, 4 or 8 bytes, extended with zeros. */
  public static long getBits(long address, int bytes) {
    return switch (bytes) {
      case Long.BYTES -> getLong(address);
      case Integer.BYTES -> Integer.toUnsignedLong(getInt(address));
      case Character.BYTES -> getChar(address);
      default -> Byte.toUnsignedLong(getByte(address));
    };
  }

  public static void putBits(long address, int bytes, long bits) {
    switch (bytes) {
      case Long.BYTES -> putLong(address, bits);
      case Integer.BYTES -> putInt(address, (int) bits);
      case Character.BYTES -> putChar(address, (char) bits);
      default -> putByte(address, (byte) bits);
    }
  }

  public static long getLongVolatile(long address) {
    return UNSAFE.getLongVolatile(null, address);
  }

  public static void putLongVolatile(long address, long value) {
    UNSAFE.putLongVolatile(null, address, value);
  }

  public static void putLongRelease(long address, long value) {
    UNSAFE.putLongRelease(null, address, value);
  }

  public static boolean compareAndSetLong(long address, long expected, long value) {
    return UNSAFE.compareAndSetLong(null, address, expected, value);
  }

  /** Copies between ranges that may overlap. */
  public static void copy(long from, long to, long bytes) {
    UNSAFE.copyMemory(from, to, bytes);
  }

  /** Copies a multiple of 8 bytes between ranges that do not overlap. */
  public static void copyWords(long from, long to, long bytes) {
    if (bytes > SHORT_RUN) {
      copy(from, to, bytes);
      return;
    }
    // Two runs that meet or overlap cover any length with no loop, which also compiles quickly.
    if (bytes >= 32) {
      copyFour(from, to);
      copyFour(from + bytes - 32, to + bytes - 32);
    } else if (bytes > 0) {
      long middle = (bytes >>> 1) & -Long.BYTES;
      putLong(to, getLong(from));
      putLong(to + middle, getLong(from + middle));
      putLong(to + bytes - Long.BYTES, getLong(from + bytes - Long.BYTES));
    }
  }

  /** Copies four words. */
  public static void copyFour(long from, long to) {
    putLong(to, getLong(from));
    putLong(to + 8, getLong(from + 8));
    putLong(to + 16, getLong(from + 16));
    putLong(to + 24, getLong(from + 24));
  }

  /** Zeroes a multiple of 8 bytes. */
  public static void clearWords(long address, long bytes) {
    if (bytes > SHORT_RUN) {
      UNSAFE.setMemory(address, bytes, (byte) 0);
      return;
    }
    if (bytes >= 32) {
      clearFour(address);
      clearFour(address + bytes - 32);
    } else if (bytes > 0) {
      putLong(address, 0);
      putLong(address + ((bytes >>> 1) & -Long.BYTES), 0);
      putLong(address + bytes - Long.BYTES, 0);
    }
  }

  private static void clearFour(long address) {
    putLong(address, 0);
    putLong(address + 8, 0);
    putLong(address + 16, 0);
    putLong(address + 24, 0);
  }

  /** Copies into a primitive array, from {@code byteOffset} past its first element. */
  public static void copyToArray(long from, Object array, long byteOffset, long bytes) {
    UNSAFE.copyMemory(null, from, array, firstElement(array) + byteOffset, bytes);
  }

  /** Copies out of a primitive array, from {@code byteOffset} past its first element. */
  public static void copyFromArray(Object array, long byteOffset, long to, long bytes) {
    UNSAFE.copyMemory(array, firstElement(array) + byteOffset, null, to, bytes);
  }

  /**
   * Returns a string's own array, which must not be changed. It has a byte for each character if
   * that loses nothing, and else two, in the machine's order.
   */
  static byte[] bytesOf(String text) {
    return (byte[]) UNSAFE.getReference(text, STRING_BYTES);
  }

  /** Returns whether a byte would hold each character of a string. */
  public static boolean isNarrow(String text) {
    return COMPACT_STRINGS
        ? bytesOf(text).length == text.length()
        : ISO_8859_1.newEncoder().canEncode(text);
  }

  private static long firstElement(Object array) {
    return array instanceof byte[]
        ? Unsafe.ARRAY_BYTE_BASE_OFFSET
        : UNSAFE.arrayBaseOffset(array.getClass());
  }
}
