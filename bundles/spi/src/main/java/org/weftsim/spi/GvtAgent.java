package org.weftsim.spi;

import org.osgi.annotation.versioning.ConsumerType;

/** One worker's part in computing GVT. The agents of other workers run beside it. */
@ConsumerType
public interface GvtAgent {
  /**
   * Takes a step between two batches of events, and returns whether the worker may run another
   * before the next call. It must never block: one thread may be stepping several workers.
   */
  boolean poll(GvtWorker worker);
}
