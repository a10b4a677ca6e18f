package org.weftsim.weaver.runtime;

import org.jspecify.annotations.Nullable;
import org.weftsim.memory.Refs;
import org.weftsim.memory.StateThread;
import org.weftsim.memory.Variables;

/**
 * Lets a loop find an array in a stock once, and not at each access. Once an event has reached a
 * stock, only that event's own allocations can move it, and such a loop makes none.
 */
public final class Pins {
  private Pins() {}

  /**
   * Returns the address of the first element, or zero if the loop must go the usual way. Outside
   * events it must, because there any call may start a static initializer, which may allocate. So
   * it must if the elements have versions.
   */
  public static long address(@Nullable ArrayHandle array) {
    return array == null
            || array.heap != null
            || StateThread.owner() == Refs.GLOBALS
            || Variables.areVersioned(array.word)
        ? 0
        : StateThread.read(array.word) + Sequences.HEADER;
  }

  /** Returns the number of elements that can be reached from such an address. */
  public static int length(long address) {
    return address == 0 ? 0 : Sequences.length(address - Sequences.HEADER);
  }

  /** Returns whether an index lies within that number. */
  public static boolean covers(int index, int length) {
    return index >= 0 && index < length;
  }

  /** Announces a write to an element that is covered, and returns its address. */
  public static long write(ArrayHandle array, int index, int shift) {
    return Sequences.write(array.word, index, 1, shift);
  }
}
