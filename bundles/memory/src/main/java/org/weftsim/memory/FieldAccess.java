package org.weftsim.memory;

import org.weftsim.jit.AlwaysInline;

/**
 * The usual way to a field: that of the running LP's own state, which nobody observes. Each
 * generated accessor branches on these tests itself, so the JIT profiles each field apart and
 * leaves out the general way for all that never needed it. The tests do not branch, since all
 * fields would share that profile.
 */
@AlwaysInline
public final class FieldAccess {
  private FieldAccess() {}

  /** Returns zero if {@link #chunk} serves for reading. */
  public static int barsChunkRead(long ref) {
    return Refs.owner(ref) ^ StateThread.view().owner();
  }

  /** Returns zero if {@link #chunk} serves for writing. */
  public static int barsChunkWrite(long ref) {
    return barsChunkRead(ref) | StateThread.view().observed();
  }

  /** Returns the address of a chunk of the running owner's. */
  public static long chunk(long ref) {
    return StateThread.view().base() + Refs.offset(ref);
  }

  /** Returns zero if {@link #root} serves for reading, as it does for every LP during build. */
  public static int barsRootRead(long ref) {
    return barsChunkRead(ref) & StateThread.view().readFence();
  }

  /** Returns zero if {@link #root} serves for writing. */
  public static int barsRootWrite(long ref) {
    return (barsChunkRead(ref) & StateThread.view().fence()) | StateThread.view().observed();
  }

  /** Returns the address of an LP's fields. */
  public static long root(long ref) {
    Stock own = StateThread.view();
    return (own.readFence() != 0 ? own.base() : Rows.base(own.row(Refs.owner(ref))))
        + Refs.ROOT_OFFSET;
  }
}
