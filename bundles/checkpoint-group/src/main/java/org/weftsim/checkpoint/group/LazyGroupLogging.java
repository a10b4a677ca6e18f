package org.weftsim.checkpoint.group;

import org.osgi.service.component.annotations.Component;
import org.weftsim.spi.internal.GroupLogging;
import org.weftsim.spi.internal.GroupLogs;
import org.weftsim.spi.internal.Members;

/** Offers the group log, which works over whichever checkpoint plugin a run uses. */
@Component
public final class LazyGroupLogging implements GroupLogging {
  /** Creates the service. */
  public LazyGroupLogging() {}

  @Override
  public GroupLogs open(Members members) {
    return new LazyLogs(members);
  }
}
