package org.weftsim.kernel.control;

/**
 * All that a controller knows of a run. The counts start anew when the state moves, but for events.
 */
public interface Gauges {
  /** Returns the wall time since the first {@code start}, less the pauses. */
  long nanos();

  /** Returns the processor time of the process. */
  long cpuNanos();

  /** Returns that of the calling thread. */
  long threadCpuNanos();

  /** Returns the committed events. */
  long events();

  /** Returns the part of the virtual time that has passed, or zero if that has no end. */
  double share();

  /** Returns the touches of other LPs, and the writes to globals, which cost Time Warp as much. */
  long rendezvous();

  /** Returns the bytes that events have allocated in stocks. */
  long allocatedBytes();

  /** Returns the loop turns and calls of a recent event in stocks, which no JIT changes. */
  double workPerEvent();

  /** Returns about the size of the state. */
  long stateBytes();

  int lps();

  /** Returns whether there is room for the state in both of its places at once. */
  boolean fitsTwice();

  /** Returns whether the model is woven for its other place. The first call sets that going. */
  boolean isWoven();

  /** Returns about how long the rest of the run takes, at a cost for each event. */
  default double nanosLeft(double nanosPerEvent) {
    double share = share();
    return share > 0 ? events() * nanosPerEvent * (1 - share) / share : nanos();
  }
}
