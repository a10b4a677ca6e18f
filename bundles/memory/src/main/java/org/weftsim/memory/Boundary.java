package org.weftsim.memory;

import org.weftsim.engine.Unwind;

/** What an engine does when model code reaches past what it may have. */
public interface Boundary {
  /** An event is about to touch another LP's stock, or to write to the globals. */
  void cross(int owner, boolean write);

  /** Model code is about to make a large array on the Java heap. */
  void checkArray(long bytes);

  /** An allocation failed; returns what takes the thread out of the model. */
  Unwind exhausted(OutOfRoom cause);
}
