package org.weftsim.memory;

/** Hears of each write to the bound stock before it happens. */
public interface WriteBarrier {
  /** Announces a write to a range of offsets. */
  void beforeWrite(long offset, long bytes);
}
