package org.weftsim.kernel.group;

/** The parts of virtual time that a group's life divides, in order. */
public enum GroupPhase {
  BEFORE,
  /** The members share one history, and touch each other freely. */
  JOINED,
  AFTER
}
