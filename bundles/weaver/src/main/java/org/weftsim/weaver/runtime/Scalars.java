package org.weftsim.weaver.runtime;

import org.jspecify.annotations.Nullable;
import org.weftsim.memory.PayloadBuffer;
import org.weftsim.memory.Ram;
import org.weftsim.memory.Refs;
import org.weftsim.run.Timer;

/** Encodes boxes and timers. A box that fits in its word takes no room. */
final class Scalars {
  static final int TIMER_BYTES = 32;

  static final int DEPTH = 8;
  static final int COUNT = 16;
  static final int LP = 24;

  private Scalars() {}

  /** Returns the word of a box, or zero if the value is none. */
  @SuppressWarnings("IfChainToSwitch") // A pattern switch costs milliseconds to link.
  static long encodeBox(Object value, @Nullable PayloadBuffer payloads) {
    if (value instanceof Integer number) {
      return whole(number, BuiltIn.SMALL_INT, BuiltIn.INT, payloads);
    } else if (value instanceof Long number) {
      return whole(number, BuiltIn.SMALL_LONG, BuiltIn.LONG, payloads);
    } else if (value instanceof Double number) {
      return wide(Double.doubleToRawLongBits(number), BuiltIn.DOUBLE, payloads);
    } else if (value instanceof Float number) {
      return wide(Float.floatToRawIntBits(number), BuiltIn.FLOAT, payloads);
    } else if (value instanceof Boolean flag) {
      return Refs.immediate(BuiltIn.BOOLEAN, flag ? 1 : 0);
    } else if (value instanceof Character letter) {
      return Refs.immediate(BuiltIn.CHAR, letter);
    } else if (value instanceof Short number) {
      return Refs.immediate(BuiltIn.SHORT, number);
    }
    return value instanceof Byte number ? Refs.immediate(BuiltIn.BYTE, number) : 0;
  }

  static Object decodeBox(long word, long slot) {
    return switch (Refs.type(word)) {
      case BuiltIn.SMALL_INT -> Refs.value(word);
      case BuiltIn.SMALL_LONG -> (long) Refs.value(word);
      case BuiltIn.BOOLEAN -> Refs.value(word) != 0;
      case BuiltIn.CHAR -> (char) Refs.value(word);
      case BuiltIn.SHORT -> (short) Refs.value(word);
      case BuiltIn.BYTE -> (byte) Refs.value(word);
      case BuiltIn.INT -> (int) bits(word, slot);
      case BuiltIn.LONG -> bits(word, slot);
      case BuiltIn.FLOAT -> Float.intBitsToFloat((int) bits(word, slot));
      default -> Double.longBitsToDouble(bits(word, slot));
    };
  }

  static long encodeTimer(Timer timer, @Nullable PayloadBuffer payloads) {
    long token = Places.open(BuiltIn.TIMER, TIMER_BYTES, payloads);
    long address = Places.write(token, 0, TIMER_BYTES, payloads);
    Ram.putDouble(address, timer.time());
    Ram.putLong(address + DEPTH, timer.depth());
    Ram.putLong(address + COUNT, timer.count());
    Ram.putInt(address + LP, timer.lp());
    return token;
  }

  static Timer decodeTimer(long address) {
    return new Timer(
        Ram.getDouble(address),
        Ram.getLong(address + DEPTH),
        Ram.getInt(address + LP),
        Ram.getLong(address + COUNT));
  }

  private static long whole(long value, int smallType, int type, @Nullable PayloadBuffer payloads) {
    long word = Refs.immediate(smallType, (int) value);
    return Refs.value(word) == value ? word : wide(value, type, payloads);
  }

  private static long wide(long bits, int type, @Nullable PayloadBuffer payloads) {
    long token = Places.open(type, Long.BYTES, payloads);
    Ram.putLong(Places.write(token, 0, Long.BYTES, payloads), bits);
    return token;
  }

  private static long bits(long word, long slot) {
    return Ram.getLong(Places.find(word, slot));
  }
}
