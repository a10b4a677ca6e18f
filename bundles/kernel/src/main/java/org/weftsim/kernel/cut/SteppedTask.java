package org.weftsim.kernel.cut;

/** One worker's part in a window. */
public interface SteppedTask {
  /** Runs up to a number of events, and never blocks. Returns whether it has come any further. */
  boolean step(int mostEvents);

  /** Returns whether it needs no further step. */
  boolean isOver();
}
