package org.weftsim.sync.cs;

import java.util.Map;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.weftsim.spi.Plugin;
import org.weftsim.spi.Simulation;
import org.weftsim.spi.SyncPolicy;
import org.weftsim.spi.Synchronization;
import org.weftsim.spi.Tuning;

/** Meets anew for each event, and keeps nothing in between. */
@Component(property = "service.ranking:Integer=10")
@Plugin(
    name = "cs",
    help = "a rendezvous for each cross-state event",
    settings = {
      "cs.inline=1: 0 suspends an event even for a peer that is ready on the same worker",
      "cs.share=1: 0 leaves each LP on the worker that the scheduler chose"
    })
public final class CsSynchronization implements Synchronization {
  private final Tuning tuning;

  /** Creates the plugin from its configuration. */
  @Activate
  public CsSynchronization(Map<String, ?> configuration) {
    this.tuning = new Tuning(configuration);
  }

  @Override
  public SyncPolicy open(Simulation simulation) {
    return new SyncPolicy(
        tuning.wholeNumber("cs.inline", 0, 1, 1) == 1,
        tuning.wholeNumber("cs.share", 0, 1, 1) == 1,
        null);
  }
}
