package org.weftsim.spi.internal;

import org.osgi.annotation.versioning.ConsumerType;
import org.weftsim.spi.Simulation;

/** The {@code sync} role: the policy over the rendezvous protocol. */
@ConsumerType
public interface Synchronization {
  /** Starts to serve a run, at a committed cut at which there is no group. */
  SyncPolicy open(Simulation simulation);
}
