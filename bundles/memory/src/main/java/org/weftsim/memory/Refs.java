package org.weftsim.memory;

import org.weftsim.jit.AlwaysInline;

/**
 * The 64-bit word that state holds where Java holds a reference.
 *
 * <pre>
 * null       all zero
 * reference  owner + 2 (24 bits) | type (12) | offset / 16 (28)
 * handle     0xf5 (8) | rank (16) | type (12) | index in the table of values (28)
 * immediate  zero (24 bits)      | type (12) | value (28)
 * </pre>
 *
 * <p>A reference names no address, so it survives the moving of its stock. It carries its type, so
 * holding, casting and comparing one never touch the owner's memory.
 */
@AlwaysInline
public final class Refs {
  /** The owner of the statics and of whatever no single LP owns. */
  public static final int GLOBALS = -1;

  /** Types run from 1 to this. */
  public static final int MAX_TYPE = (1 << 12) - 1;

  /** The bits of an immediate's value. */
  public static final int VALUE_BITS = 28;

  /** The offset of a stock's root: the LP's own fields, or the statics. */
  public static final int ROOT_OFFSET = 32;

  /** Chunks start at multiples of this. */
  public static final int GRANULE = 16;

  static final int GRANULE_SHIFT = 4;
  static final int OWNER_SHIFT = 40;
  static final int OWNER_BIAS = 2;
  private static final int TAG_SHIFT = 56;

  /** Above every owner. */
  private static final long HANDLE_TAG = 0xf5;

  static final long VALUE_MASK = (1L << VALUE_BITS) - 1;

  private Refs() {}

  /** Returns the reference to a chunk. */
  public static long of(int owner, int type, long offset) {
    return ((long) (owner + OWNER_BIAS) << OWNER_SHIFT)
        | ((long) type << VALUE_BITS)
        | (offset >>> GRANULE_SHIFT);
  }

  /** Returns the reference to an LP, or to the statics. It never changes. */
  public static long root(int owner, int type) {
    return of(owner, type, ROOT_OFFSET);
  }

  /** Returns a word that holds the low {@link #VALUE_BITS} bits of a value itself. */
  public static long immediate(int type, int value) {
    return ((long) type << VALUE_BITS) | (value & VALUE_MASK);
  }

  /** Returns an immediate's value, with its sign extended. */
  public static int value(long word) {
    return (int) word << (Integer.SIZE - VALUE_BITS) >> (Integer.SIZE - VALUE_BITS);
  }

  /** Returns whether a word is neither null nor an immediate. */
  public static boolean isReference(long word) {
    return word >>> OWNER_SHIFT != 0;
  }

  /** Returns whether a word refers to a chunk, which unlike a root can come and go. */
  public static boolean isChunk(long word) {
    return isReference(word) && offset(word) != ROOT_OFFSET && !isHandle(word);
  }

  /** Returns the handle of an immutable value in a rank's {@link ValueTable}. */
  public static long handle(int rank, int type, int index) {
    return (HANDLE_TAG << TAG_SHIFT) | ((long) rank << OWNER_SHIFT) | immediate(type, index);
  }

  public static boolean isHandle(long word) {
    return word >>> TAG_SHIFT == HANDLE_TAG;
  }

  /** Returns the rank whose table has a handle's value. */
  public static int rank(long handle) {
    return (char) (handle >>> OWNER_SHIFT);
  }

  /** Returns a handle's place in that table. */
  public static int index(long handle) {
    return (int) (handle & VALUE_MASK);
  }

  public static int owner(long ref) {
    return (int) (ref >>> OWNER_SHIFT) - OWNER_BIAS;
  }

  public static int type(long word) {
    return (int) (word >>> VALUE_BITS) & MAX_TYPE;
  }

  public static long offset(long ref) {
    return (ref & VALUE_MASK) << GRANULE_SHIFT;
  }
}
