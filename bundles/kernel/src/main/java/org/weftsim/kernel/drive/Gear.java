package org.weftsim.kernel.drive;

/** How a run goes on from a cut. */
public enum Gear {
  /** Events run at the cut, in key order and with no history, and one worker has every LP. */
  SEQUENTIAL,

  /** The same for a moment, with the LPs left where they are. */
  SAMPLING,

  /**
   * One thread steps every worker. Code that the JIT has yet to optimize counts its branches in
   * memory, which is many times slower on two cores than on one; and the JIT needs a core.
   */
  WARMING,

  /** Every thread steps its workers. */
  PARALLEL
}
