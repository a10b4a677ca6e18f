package org.weftsim.memory;

import org.weftsim.engine.Unwind;

/** What an engine does when model code reaches past what it may have. */
public interface Boundary {
  /** An event is about to read another LP's stock. Other events may run before this returns. */
  void beforeForeignRead(int owner);

  /** The same, for a reader that needs only part of one chunk: see {@link Leases#read}. */
  default void beforeChunkRead(long ref, long at) {
    beforeForeignRead(Refs.owner(ref));
  }

  /** An event is about to write to another LP's stock, or to the globals. */
  void beforeForeignWrite(int owner, long offset, long bytes);

  /** The same, with the place given by its chunk. */
  default void beforeChunkWrite(long ref, long at, long bytes) {
    beforeForeignWrite(Refs.owner(ref), Refs.offset(ref) + at, bytes);
  }

  /** The running event must not be replayed: it has kept a value that it could not make again. */
  default void forbidReplay() {}

  /** Model code is about to make a large array on the Java heap. */
  void checkArray(long bytes);

  /** An allocation failed; returns what takes the thread out of the model. */
  Unwind exhausted(OutOfRoom cause);
}
