package org.weftsim.spi;

import org.osgi.annotation.versioning.ConsumerType;

/** The {@code scheduler} role: which LP runs next, how far ahead, and on which worker. */
@ConsumerType
public interface Scheduler {
  /** Starts to serve a run, at a committed cut. */
  Schedule open(Simulation simulation);
}
