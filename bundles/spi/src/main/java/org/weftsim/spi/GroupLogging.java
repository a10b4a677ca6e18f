package org.weftsim.spi;

import org.osgi.annotation.versioning.ConsumerType;

/** The {@code grouplog} role: which members of a group are logged, and when. */
@ConsumerType
public interface GroupLogging {
  /** Returns the logs of a new group, which has none yet. Any worker may call this at any time. */
  GroupLogs open(Members members);
}
