package org.weftsim.spi;

import org.osgi.annotation.versioning.ConsumerType;

/** A scheduler's plan for one run. */
@ConsumerType
public interface Schedule {
  /** Returns the worker of an LP. It is asked once for each. */
  int workerOf(int lp);

  /** Returns a worker's empty agenda. It is asked once for each. */
  Agenda agenda(int worker, Events events);

  /**
   * Returns whether the run may move LPs to other workers, to share the load and to bring groups
   * together. An agenda then gets the events of any LP, and loses them through {@link
   * Agenda#removeIf}.
   */
  default boolean allowsMoves() {
    return false;
  }
}
