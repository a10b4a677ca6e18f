package org.weftsim.memory;

import java.util.function.LongConsumer;

/** Walks the live chunks of a heap at a cut, and changes nothing. */
public final class Tracer {
  private final Heap heap;
  private final Marks marks;

  /** Prepares a walk; the action gets each chunk's reference and each handle, once. */
  public Tracer(Heap heap, LongConsumer action) {
    this.heap = heap;
    this.marks = new Marks(heap, action);
  }

  /** Comes to all that the root or payload at an address reaches, and that is new. */
  public void from(int type, long address) {
    marks.markFrom(type, address);
  }

  /** Comes to a chunk or a value that another rank has reached, and to all that it reaches. */
  public void from(long ref) {
    marks.markFrom(ref);
  }

  /** Returns the chunks and values of other ranks that it has met since the last call, in order. */
  public long[] takeAway() {
    return marks.takeAway();
  }

  /** Returns the reference to an owner's root. */
  public long root(int owner) {
    return heap.root(owner);
  }

  /** Returns the address of a chunk or root. */
  public long address(long ref) {
    return heap.address(ref);
  }
}
