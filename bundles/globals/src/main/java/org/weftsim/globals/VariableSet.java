package org.weftsim.globals;

import java.util.Arrays;
import org.weftsim.memory.Refs;
import org.weftsim.memory.Shapes;

/**
 * A set of variables, which may hold more than have been added.
 *
 * <p>Each type has a small filter over its chunks and another over its fields. A filter may let too
 * much pass, which costs only speed, and a crowded one lets all pass, which bounds the number of
 * cuts.
 */
final class VariableSet {
  private static final int CROWD = 16;

  private final long[] chunks = new long[Refs.MAX_TYPE + 1];
  private final long[] offsets = new long[Refs.MAX_TYPE + 1];
  private final Shapes shapes;
  private long types;

  VariableSet(Shapes shapes) {
    this.shapes = shapes;
  }

  /** Returns a filter over the types, with one bit for each remainder of 64. */
  long types() {
    return types;
  }

  boolean covers(long ref) {
    return (chunks[Refs.type(ref)] & bitOfChunk(ref)) != 0;
  }

  boolean covers(long ref, long at, long bytes) {
    return covers(ref) && (bitsOfRange(at, bytes) & ~offsets[Refs.type(ref)]) == 0;
  }

  void add(long ref, long at, long bytes) {
    int type = Refs.type(ref);
    types |= 1L << type;
    chunks[type] = widened(chunks[type] | bitOfChunk(ref));
    offsets[type] = shapes.isSequence(type) ? -1 : widened(offsets[type] | bitsOfRange(at, bytes));
  }

  /** Takes over another's variables, and empties it. Returns whether that has changed anything. */
  boolean replaceWith(VariableSet other) {
    boolean same = Arrays.equals(chunks, other.chunks) && Arrays.equals(offsets, other.offsets);
    System.arraycopy(other.chunks, 0, chunks, 0, chunks.length);
    System.arraycopy(other.offsets, 0, offsets, 0, offsets.length);
    types = other.types;
    other.clear();
    return !same;
  }

  void clear() {
    Arrays.fill(chunks, 0);
    Arrays.fill(offsets, 0);
    types = 0;
  }

  private static long widened(long filter) {
    return Long.bitCount(filter) > CROWD ? -1 : filter;
  }

  private static long bitOfChunk(long ref) {
    return 1L << CellDirectory.hash(Refs.offset(ref));
  }

  /** Each bit stands for four bytes, and the pattern repeats. */
  private static long bitsOfRange(long at, long bytes) {
    long first = at >>> 2;
    long count = ((at + bytes + 3) >>> 2) - first;
    return count >= Long.SIZE ? -1 : Long.rotateLeft((1L << count) - 1, (int) first);
  }
}
