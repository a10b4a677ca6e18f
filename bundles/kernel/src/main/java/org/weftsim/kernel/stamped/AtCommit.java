package org.weftsim.kernel.stamped;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.weftsim.globals.Bits;
import org.weftsim.kernel.exec.EventOutput;
import org.weftsim.kernel.exec.OrderedOutput;
import org.weftsim.memory.Ram;
import org.weftsim.spi.Key;

/**
 * What an event has written that no event of its window reads: output, sums, and updates of shared
 * statistics. It takes effect at the window's end, in key order, so its writers never conflict.
 */
final class AtCommit implements Comparable<AtCommit> {
  /** Carries out an update of a statistic that an event made at a time. */
  interface Updates {
    void apply(long statistic, int operation, double value, double time);
  }

  /** A deed is its target, its kind and its value. */
  private static final int DEED = 3;

  private static final int OVERHEAD = 128;

  private Key key = Key.FIRST;
  private @Nullable EventOutput output;

  /** A kind is the descriptor of a sum's type, or the complement of an update's operation. */
  private long[] deeds = new long[DEED];

  private int size;

  void setKey(Key event) {
    key = event;
  }

  @Override
  public int compareTo(AtCommit other) {
    return key.compareTo(other.key);
  }

  long bytes() {
    return OVERHEAD + (long) size * Long.BYTES + (output == null ? 0 : output.footprint());
  }

  void print(EventOutput printed) {
    output = printed;
  }

  /** Adds a number, given by its raw bits, to the variable at an offset in the globals. */
  void add(long offset, char kind, long addend) {
    append(offset, kind, addend);
  }

  void update(long statistic, int operation, double value) {
    append(statistic, ~operation, Double.doubleToRawLongBits(value));
  }

  /** Returns a mark for {@link #addsSince}. */
  int mark() {
    return size;
  }

  boolean addsSince(int mark, long offset) {
    for (int at = mark; at < size; at += DEED) {
      if (deeds[at] == offset && deeds[at + 1] >= 0) {
        return true;
      }
    }
    return false;
  }

  /** Does all but print, given the address of the globals. */
  void apply(long globals, Updates updates) {
    for (int at = 0; at < size; at += DEED) {
      if (deeds[at + 1] < 0) {
        updates.apply(
            deeds[at], ~(int) deeds[at + 1], Double.longBitsToDouble(deeds[at + 2]), key.time());
      } else {
        char kind = (char) deeds[at + 1];
        long address = globals + deeds[at];
        int bytes = Bits.bytesOf(kind);
        Ram.putBits(address, bytes, Bits.add(kind, Ram.getBits(address, bytes), deeds[at + 2]));
      }
    }
  }

  void addOutputTo(List<OrderedOutput.Entry> printed) {
    if (output != null) {
      printed.add(new OrderedOutput.Entry(key, output));
    }
  }

  private void append(long target, long kind, long value) {
    if (size == deeds.length) {
      deeds = Arrays.copyOf(deeds, 2 * size);
    }
    deeds[size] = target;
    deeds[size + 1] = kind;
    deeds[size + 2] = value;
    size += DEED;
  }
}
