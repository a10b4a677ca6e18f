package org.weftsim.kernel.worker;

/** The parts of virtual time that a group's life divides, in order. */
enum Era {
  BEFORE,
  /** The members share one history, and touch each other freely. */
  TIED,
  AFTER
}
