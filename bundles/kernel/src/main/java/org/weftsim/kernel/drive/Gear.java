package org.weftsim.kernel.drive;


/** How a run goes on from a cut. */
public enum Gear {
  /** Events run at the cut, in key order, with no history. */
  SEQUENTIAL,

  /**
   * One thread steps every worker. Code that the JIT has yet to optimize counts its branches in memory,
   * which is many times slower on two cores than on one; and the JIT needs a core.
   */
  WARMING,

  /** Every thread steps its workers. */
  PARALLEL
}
