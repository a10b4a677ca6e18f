package org.weftsim.spi;

import org.osgi.annotation.versioning.ConsumerType;

/** The {@code saving} role: when a log is taken. */
@ConsumerType
public interface Saving {
  /** Starts to serve one worker, at a committed cut. */
  SavingPolicy open(Partition partition);
}
