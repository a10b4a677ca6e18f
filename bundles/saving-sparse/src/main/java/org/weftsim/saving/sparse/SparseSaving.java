package org.weftsim.saving.sparse;

import java.util.Map;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.weftsim.spi.Partition;
import org.weftsim.spi.Plugin;
import org.weftsim.spi.Saving;
import org.weftsim.spi.SavingPolicy;
import org.weftsim.spi.Tuning;

/** Logs once in several events: fewer logs, at the price of coasting forward after a rollback. */
@Component(property = "service.ranking:Integer=10")
@Plugin(
    name = "sparse",
    help = "logs an LP once in several events",
    settings = "sparse.interval=0: events between logs; 0 chooses by the size of each LP's state")
public final class SparseSaving implements Saving {
  private static final int BY_SIZE = 0;
  private static final int LONGEST_INTERVAL = 1_000_000;

  /** Copying this much costs about as much as keeping one event for replay. */
  private static final int BYTES_PER_EVENT = 256;

  private static final int LONGEST_BY_SIZE = 32;

  private final Tuning tuning;

  /** Creates the plugin from its configuration. */
  @Activate
  public SparseSaving(Map<String, ?> configuration) {
    this.tuning = new Tuning(configuration);
  }

  @Override
  public SavingPolicy open(Partition partition) {
    int interval = tuning.wholeNumber("sparse.interval", BY_SIZE, LONGEST_INTERVAL, BY_SIZE);
    if (interval == BY_SIZE) {
      return history ->
          history.eventsSinceLog() * (long) BYTES_PER_EVENT >= history.stockBytes()
              || history.eventsSinceLog() >= LONGEST_BY_SIZE;
    }
    return history -> history.eventsSinceLog() >= interval;
  }
}
