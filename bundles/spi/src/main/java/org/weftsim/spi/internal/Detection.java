package org.weftsim.spi.internal;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * The {@code detect} role: notices when an event reaches a stock that has not been opened to it.
 */
@ConsumerType
public interface Detection {
  /** Returns a window with no stock open. A worker needs one for each event that is under way. */
  Window newWindow();
}
