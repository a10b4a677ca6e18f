package org.weftsim.spi;

import org.osgi.annotation.versioning.ConsumerType;

/** The {@code checkpoint} role: what a log holds, and how it brings a stock back. */
@ConsumerType
public interface Checkpointing {
  /** Starts to serve one worker, at a committed cut. */
  Checkpointer open(Partition partition, LogSpace space);
}
