package org.weftsim.grouplog.eager;

import org.osgi.service.component.annotations.Component;
import org.weftsim.spi.GroupLogging;
import org.weftsim.spi.GroupLogs;
import org.weftsim.spi.Members;
import org.weftsim.spi.Plugin;

/**
 * Logs all members together, after Marziale, Nobilia, Pellegrini and Quaglia, "Granular Time Warp
 * Objects". Choose it for small groups whose events write to most members.
 */
@Component
@Plugin(name = "eager", help = "logs every member of a group at once")
public final class EagerGroupLogging implements GroupLogging {
  /** Creates the plugin. */
  public EagerGroupLogging() {}

  @Override
  public GroupLogs open(Members members) {
    return new EagerLogs(members);
  }
}
