package org.weftsim.spi.internal;

import org.osgi.annotation.versioning.ConsumerType;

/** The service that keeps the logs of groups. */
@ConsumerType
public interface GroupLogging {
  /** Returns the logs of a new group, which has none yet. */
  GroupLogs open(Members members);
}
