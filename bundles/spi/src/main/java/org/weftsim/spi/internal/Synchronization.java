package org.weftsim.spi.internal;

import org.osgi.annotation.versioning.ConsumerType;
import org.weftsim.spi.Partition;

/** The {@code sync} role: the policy over the rendezvous protocol. */
@ConsumerType
public interface Synchronization {
  /** Starts to serve one worker, at a committed cut. */
  SyncPolicy open(Partition partition);
}
