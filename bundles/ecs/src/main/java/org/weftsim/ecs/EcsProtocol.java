package org.weftsim.ecs;

import org.osgi.service.component.annotations.Component;
import org.weftsim.spi.Ecs;
import org.weftsim.spi.EcsAgent;
import org.weftsim.spi.EcsWorker;
import org.weftsim.spi.Plugin;

/** Lends each peer to an event at the event's key. Lower keys pre-empt, so no wait is circular. */
@Component(property = "service.ranking:Integer=10")
@Plugin(name = "ecs", help = "the rendezvous protocol for cross-state events")
public final class EcsProtocol implements Ecs {
  /** Creates the plugin. */
  public EcsProtocol() {}

  @Override
  public EcsAgent open(EcsWorker worker) {
    return new Agent(worker);
  }
}
