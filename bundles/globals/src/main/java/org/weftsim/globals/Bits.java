package org.weftsim.globals;

/** Sums of numbers that are given as their raw bits, extended with zeros. */
public final class Bits {
  private Bits() {}

  /** Adds two numbers of the type that has a descriptor. */
  public static long add(char kind, long augend, long addend) {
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

  public static int bytesOf(char kind) {
    return kind == 'J' || kind == 'D' ? Long.BYTES : Integer.BYTES;
  }

  /** Returns whether sums of a type come out the same however they are grouped. */
  static boolean isAssociative(char kind) {
    return kind == 'J' || kind == 'I';
  }
}
