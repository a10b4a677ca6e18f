package org.weftsim.memory;

import static org.weftsim.memory.Refs.GRANULE_SHIFT;
import static org.weftsim.memory.Refs.OWNER_BIAS;
import static org.weftsim.memory.Refs.OWNER_SHIFT;
import static org.weftsim.memory.Refs.VALUE_MASK;

import org.weftsim.jit.AlwaysInline;

/**
 * The usual way to a field: that of the running LP's own state, which nobody observes. Each
 * generated accessor branches on these tests itself, so the JIT profiles each field apart and
 * leaves out the general way for all that never needed it. The tests do not branch, since all
 * fields would share that profile.
 *
 * <p>The methods spell out what {@link Refs} and {@link StateThread} do. A model has thousands of
 * accesses, and each nested call would use up the JIT's allowance for inlining, and be counted in
 * the code that it profiles.
 */
@AlwaysInline
public final class FieldAccess {
  private FieldAccess() {}

  /** Returns zero if {@link #chunk} serves for reading. */
  public static int barsChunkRead(long ref) {
    return ((int) (ref >>> OWNER_SHIFT) - OWNER_BIAS)
        ^ ((StateThread) Thread.currentThread()).stock.owner;
  }

  /** Returns zero if {@link #chunk} serves for writing. */
  public static int barsChunkWrite(long ref) {
    Stock own = ((StateThread) Thread.currentThread()).stock;
    return (((int) (ref >>> OWNER_SHIFT) - OWNER_BIAS) ^ own.owner) | own.observed;
  }

  /** Returns the address of a chunk of the running owner's. */
  public static long chunk(long ref) {
    return ((StateThread) Thread.currentThread()).stock.base
        + ((ref & VALUE_MASK) << GRANULE_SHIFT);
  }

  /** Returns zero if {@link #root} serves for reading, as it does for every LP during build. */
  public static int barsRootRead(long ref) {
    Stock own = ((StateThread) Thread.currentThread()).stock;
    return (((int) (ref >>> OWNER_SHIFT) - OWNER_BIAS) ^ own.owner) & own.readFence;
  }

  /** Returns zero if {@link #root} serves for writing. */
  public static int barsRootWrite(long ref) {
    Stock own = ((StateThread) Thread.currentThread()).stock;
    return ((((int) (ref >>> OWNER_SHIFT) - OWNER_BIAS) ^ own.owner) & own.fence) | own.observed;
  }

  /** Returns the address of an LP's fields. */
  public static long root(long ref) {
    Stock own = ((StateThread) Thread.currentThread()).stock;
    long base =
        own.readFence != 0
            ? own.base
            : Ram.getLong(own.rows + (((ref >>> OWNER_SHIFT) - OWNER_BIAS) << Rows.SHIFT));
    return base + Refs.ROOT_OFFSET;
  }

  /**
   * Returns the address of anybody's chunk or root if all of it may be read with no asking and no
   * versions, and else zero. The word must not be null.
   */
  public static long open(long ref) {
    Stock own = ((StateThread) Thread.currentThread()).stock;
    int owner = (int) (ref >>> OWNER_SHIFT) - OWNER_BIAS;
    long offset = (ref & VALUE_MASK) << GRANULE_SHIFT;
    if (owner == own.owner) {
      return own.base + offset;
    }
    boolean isOpen =
        owner == Refs.GLOBALS
            ? ((own.versionedTypes >>> (ref >>> Refs.VALUE_BITS)) & 1) == 0
            : own.readFence == 0 || owner == own.readable;
    return isOpen ? Ram.getLong(own.rows + ((long) owner << Rows.SHIFT)) + offset : 0;
  }
}
