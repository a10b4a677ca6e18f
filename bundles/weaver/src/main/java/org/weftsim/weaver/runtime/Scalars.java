package org.weftsim.weaver.runtime;

import java.util.regex.Pattern;
import org.weftsim.memory.Ram;
import org.weftsim.memory.Refs;
import org.weftsim.memory.StateThread;
import org.weftsim.memory.ValueSizes;
import org.weftsim.memory.ValueTable;
import org.weftsim.model.ImmutableByteArray;
import org.weftsim.model.ImmutableDoubleArray;
import org.weftsim.model.ImmutableIntArray;
import org.weftsim.model.ImmutableLongArray;
import org.weftsim.run.Timer;

/** Gives words to the values that hold nothing else. A box that fits in its word takes no room. */
final class Scalars {
  static final int TIMER_BYTES = 32;
  static final int DEPTH = 8;
  static final int COUNT = 16;
  static final int LP = 24;

  private Scalars() {}

  /** Returns the word of a box that fits in one, and zero for anything else. */
  @SuppressWarnings("IfChainToSwitch") // A pattern switch costs milliseconds to link.
  static long immediate(Object value) {
    if (value instanceof Integer number) {
      return small(number, BuiltIn.SMALL_INT);
    } else if (value instanceof Long number) {
      return small(number, BuiltIn.SMALL_LONG);
    } else if (value instanceof Boolean flag) {
      return Refs.immediate(BuiltIn.BOOLEAN, flag ? 1 : 0);
    } else if (value instanceof Character letter) {
      return Refs.immediate(BuiltIn.CHAR, letter);
    } else if (value instanceof Short number) {
      return Refs.immediate(BuiltIn.SHORT, number);
    }
    return value instanceof Byte number ? Refs.immediate(BuiltIn.BYTE, number) : 0;
  }

  static Object decode(long word) {
    return switch (Refs.type(word)) {
      case BuiltIn.SMALL_INT -> Refs.value(word);
      case BuiltIn.SMALL_LONG -> (long) Refs.value(word);
      case BuiltIn.BOOLEAN -> Refs.value(word) != 0;
      case BuiltIn.CHAR -> (char) Refs.value(word);
      case BuiltIn.SHORT -> (short) Refs.value(word);
      default -> (byte) Refs.value(word);
    };
  }

  /** Returns a handle for a leaf of some size that fits in no word. */
  static long keep(Object leaf, long bytes) {
    if (bytes <= ValueSizes.LARGEST_SMALL_LEAF) {
      return StateThread.keep(leaf, typeOf(leaf), bytes);
    }
    ValueTable values = StateThread.values();
    long handle = values.handleOf(leaf);
    if (handle == 0) {
      handle = StateThread.keep(leaf, typeOf(leaf), bytes);
      values.identify(leaf, handle);
      if (leaf instanceof Pattern) {
        StateThread.forbidReplay();
      }
    }
    return handle;
  }

  @SuppressWarnings("IfChainToSwitch") // A pattern switch costs milliseconds to link.
  private static int typeOf(Object leaf) {
    if (leaf instanceof String text) {
      return Ram.isNarrow(text) ? BuiltIn.NARROW_STRING : BuiltIn.WIDE_STRING;
    } else if (leaf instanceof Timer) {
      return BuiltIn.TIMER;
    } else if (leaf instanceof Double) {
      return BuiltIn.DOUBLE;
    } else if (leaf instanceof Long) {
      return BuiltIn.LONG;
    } else if (leaf instanceof Integer) {
      return BuiltIn.INT;
    } else if (leaf instanceof Float) {
      return BuiltIn.FLOAT;
    } else if (leaf instanceof ImmutableByteArray) {
      return BuiltIn.BYTES;
    } else if (leaf instanceof ImmutableIntArray) {
      return BuiltIn.INTS;
    } else if (leaf instanceof ImmutableLongArray) {
      return BuiltIn.LONGS;
    } else if (leaf instanceof ImmutableDoubleArray) {
      return BuiltIn.DOUBLES;
    }
    return leaf instanceof Enum ? BuiltIn.LIBRARY_ENUM : BuiltIn.LIBRARY_VALUE;
  }

  private static long small(long value, int type) {
    long word = Refs.immediate(type, (int) value);
    return Refs.value(word) == value ? word : 0;
  }
}
