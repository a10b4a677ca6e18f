package org.weftsim.globals;

import org.weftsim.memory.Ram;

/** An event's key, as the first three words of a block: time, order and count. */
final class Keys {
  static final int BYTES = 24;

  private static final int ORDER = 8;
  private static final int COUNT = 16;

  private Keys() {}

  static void set(long block, double time, long order, long count) {
    Ram.putDouble(block, time);
    Ram.putLong(block + ORDER, order);
    Ram.putLong(block + COUNT, count);
  }

  static void copy(long from, long to) {
    Ram.copyWords(from, to, BYTES);
  }

  static double time(long block) {
    return Ram.getDouble(block);
  }

  static boolean precedes(long block, long other) {
    if (time(block) != time(other)) {
      return time(block) < time(other);
    }
    long order = Ram.getLong(block + ORDER);
    long otherOrder = Ram.getLong(other + ORDER);
    return order != otherOrder
        ? order < otherOrder
        : Ram.getLong(block + COUNT) < Ram.getLong(other + COUNT);
  }
}
