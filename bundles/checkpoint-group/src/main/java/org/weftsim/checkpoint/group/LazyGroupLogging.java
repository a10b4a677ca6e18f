package org.weftsim.checkpoint.group;

import org.osgi.service.component.annotations.Component;
import org.weftsim.spi.GroupLogging;
import org.weftsim.spi.GroupLogs;
import org.weftsim.spi.Members;
import org.weftsim.spi.Plugin;

/** Logs a member only when it is first about to change, so a log costs what its events touch. */
@Component(property = "service.ranking:Integer=10")
@Plugin(name = "lazy", help = "logs a member of a group when it is first about to change")
public final class LazyGroupLogging implements GroupLogging {
  /** Creates the plugin. */
  public LazyGroupLogging() {}

  @Override
  public GroupLogs open(Members members) {
    return new LazyLogs(members);
  }
}
