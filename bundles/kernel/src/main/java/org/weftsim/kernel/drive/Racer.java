package org.weftsim.kernel.drive;

/** One worker's part in a sprint. */
public interface Racer {
  /** Runs up to a number of events, and never blocks. Returns whether it has come any further. */
  boolean step(int mostEvents);

  /** Returns whether it needs no further step. */
  boolean isOver();
}
