package org.weftsim.weaver.runtime;

import org.weftsim.jit.AlwaysInline;
import org.weftsim.jit.DontInline;
import org.weftsim.memory.FieldAccess;
import org.weftsim.memory.Ram;
import org.weftsim.memory.StateThread;
import org.weftsim.memory.Variables;

/**
 * The layout that arrays, strings and lists share.
 *
 * <pre>
 * 0 length    4 a detail that depends on the type    8 the elements
 * </pre>
 */
final class Sequences {
  static final int HEADER = 8;

  /** The log2 of the size of a word. */
  static final int WORD_SHIFT = 3;

  private static final int DETAIL = 4;

  private Sequences() {}

  static long bytes(int length, int shift) {
    return offset(length, shift);
  }

  static long offset(int index, int shift) {
    return HEADER + ((long) index << shift);
  }

  static int length(long address) {
    return Ram.getInt(address);
  }

  /** Returns the number of elements of a sequence in a stock. */
  @AlwaysInline
  static int count(long ref) {
    long address = FieldAccess.open(ref);
    return Ram.getInt(address != 0 ? address : StateThread.readNear(ref, 0));
  }

  /** Returns the address of an element, for reading. */
  @AlwaysInline
  static long readAt(long ref, int index, int shift) {
    long address = FieldAccess.open(ref);
    return address != 0 && index >= 0 && index < Ram.getInt(address)
        ? address + HEADER + ((long) index << shift)
        : askToRead(ref, index, shift);
  }

  @DontInline
  private static long askToRead(long ref, int index, int shift) {
    long at = offset(index, shift);
    long address = StateThread.readNear(ref, at);
    ArrayHandle.checkIndex(index, length(address));
    return Variables.mayHaveVersions(ref) ? Variables.read(ref, at, 1 << shift) : address + at;
  }

  /** Announces a write to an element, and returns its address. */
  @AlwaysInline
  static long writeAt(long ref, int index, int shift) {
    if (FieldAccess.barsChunkWrite(ref) == 0) {
      long address = FieldAccess.chunk(ref);
      if (index >= 0 && index < Ram.getInt(address)) {
        return address + HEADER + ((long) index << shift);
      }
    }
    return announce(ref, index, shift);
  }

  @DontInline
  private static long announce(long ref, int index, int shift) {
    ArrayHandle.checkIndex(index, count(ref));
    return Variables.write(ref, offset(index, shift), 1 << shift);
  }

  static int detail(long address) {
    return Ram.getInt(address + DETAIL);
  }

  static void format(long address, int length, int detail) {
    Ram.putInt(address, length);
    Ram.putInt(address + DETAIL, detail);
  }

  /** Returns the reference to a new sequence of zeros in the running owner's stock. */
  static long allocate(int type, int length, int shift) {
    long ref = StateThread.allocate(type, bytes(length, shift));
    format(StateThread.write(ref, 0, HEADER), length, 0);
    return ref;
  }

  /** Copies elements between sequences in stocks, or within one. */
  static void copy(long from, int start, long to, int at, int count, int shift) {
    if (Variables.areVersioned(from) || Variables.areVersioned(to)) {
      copyOneByOne(from, start, to, at, count, shift);
      return;
    }
    long source = StateThread.read(from) + offset(start, shift);
    Ram.copy(source, write(to, at, count, shift), (long) count << shift);
  }

  /** Goes backwards if the target lies later, in case the ranges overlap. */
  private static void copyOneByOne(long from, int start, long to, int at, int count, int shift) {
    int bytes = 1 << shift;
    for (int done = 0; done < count; done++) {
      int i = at > start ? count - 1 - done : done;
      long bits = Ram.getBits(Variables.read(from, offset(start + i, shift), bytes), bytes);
      Ram.putBits(Variables.write(to, offset(at + i, shift), bytes), bytes, bits);
    }
  }

  /** Copies elements from a primitive array on the heap. */
  static void copyIn(Object from, int start, long to, int at, int count, int shift) {
    if (!Variables.areVersioned(to)) {
      long address = write(to, at, count, shift);
      Ram.copyFromArray(from, (long) start << shift, address, (long) count << shift);
      return;
    }
    for (int i = 0; i < count; i++) {
      long address = Variables.write(to, offset(at + i, shift), 1 << shift);
      Ram.copyFromArray(from, (long) (start + i) << shift, address, 1L << shift);
    }
  }

  /** Copies elements to a primitive array on the heap. */
  static void copyOut(long from, int start, Object to, int at, int count, int shift) {
    if (!Variables.areVersioned(from)) {
      long address = StateThread.read(from) + offset(start, shift);
      Ram.copyToArray(address, to, (long) at << shift, (long) count << shift);
      return;
    }
    for (int i = 0; i < count; i++) {
      long address = Variables.read(from, offset(start + i, shift), 1 << shift);
      Ram.copyToArray(address, to, (long) (at + i) << shift, 1L << shift);
    }
  }

  /** Announces a write to some elements, and returns the address of the first. */
  static long write(long ref, int from, int count, int shift) {
    return StateThread.write(ref, offset(from, shift), (long) count << shift);
  }
}
