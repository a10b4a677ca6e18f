package org.weftsim.spi;

import org.osgi.annotation.versioning.ConsumerType;

/** The {@code sync} role: the policy over the rendezvous protocol. */
@ConsumerType
public interface Synchronization {
  /** Starts to serve a run, at a committed cut at which there is no group. */
  SyncPolicy open(Simulation simulation);
}
