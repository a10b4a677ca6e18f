package org.weftsim.spi;

import org.osgi.annotation.versioning.ConsumerType;

/** The {@code ecs} role: the rendezvous protocol. */
@ConsumerType
public interface Ecs {
  /** Starts to serve one worker, at a committed cut. */
  EcsAgent open(EcsWorker worker);
}
