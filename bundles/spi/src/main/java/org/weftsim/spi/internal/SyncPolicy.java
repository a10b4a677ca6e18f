package org.weftsim.spi.internal;

import org.osgi.annotation.versioning.ConsumerType;

/** Decides how one worker's LPs meet. */
@ConsumerType
public interface SyncPolicy {
  /**
   * Returns whether an event may take a peer at once, with no message. It is asked only if the peer
   * is on the same worker, is free, and has run nothing later.
   */
  boolean meetsInline(int lp, int peer);
}
