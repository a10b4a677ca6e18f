package org.weftsim.globals;

import org.weftsim.memory.Ram;

/** Values of any primitive type, as their raw bits extended with zeros. */
final class Bits {
  private Bits() {}

  static long load(long address, int bytes) {
    return switch (bytes) {
      case Long.BYTES -> Ram.getLong(address);
      case Integer.BYTES -> Integer.toUnsignedLong(Ram.getInt(address));
      case Character.BYTES -> Ram.getChar(address);
      default -> Byte.toUnsignedLong(Ram.getByte(address));
    };
  }

  static void store(long address, int bytes, long value) {
    switch (bytes) {
      case Long.BYTES -> Ram.putLong(address, value);
      case Integer.BYTES -> Ram.putInt(address, (int) value);
      case Character.BYTES -> Ram.putChar(address, (char) value);
      default -> Ram.putByte(address, (byte) value);
    }
  }

  /** Adds two numbers of the type that has a descriptor. */
  static long add(char kind, long augend, long addend) {
    return switch (kind) {
      case 'J' -> augend + addend;
      case 'I' -> Integer.toUnsignedLong((int) augend + (int) addend);
      case 'D' ->
          Double.doubleToRawLongBits(
              Double.longBitsToDouble(augend) + Double.longBitsToDouble(addend));
      default ->
          Integer.toUnsignedLong(
              Float.floatToRawIntBits(
                  Float.intBitsToFloat((int) augend) + Float.intBitsToFloat((int) addend)));
    };
  }

  static int bytesOf(char kind) {
    return kind == 'J' || kind == 'D' ? Long.BYTES : Integer.BYTES;
  }

  /** Returns whether sums of a type come out the same however they are grouped. */
  static boolean isAssociative(char kind) {
    return kind == 'J' || kind == 'I';
  }
}
