package org.weftsim.kernel.exec;

/** Hears that a speculative event has been given up, for a write to globals that may not change. */
public interface RefusedWrites {
  void refused(long ref, long at, long bytes);
}
