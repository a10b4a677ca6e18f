package org.weftsim.checkpoint.incremental;

import java.util.Map;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.weftsim.spi.Checkpointer;
import org.weftsim.spi.Checkpointing;
import org.weftsim.spi.LogSpace;
import org.weftsim.spi.Partition;
import org.weftsim.spi.Plugin;
import org.weftsim.spi.Tuning;

/**
 * Pays a little for each write, and logs only what was written. Choose it for large, calm state.
 */
@Component
@Plugin(
    name = "incremental",
    help = "each log holds only what has been written; best when events touch little of the state",
    settings = "incremental.period=0: every so many logs, one is full; 0 goes by the bytes logged")
public final class IncrementalCheckpointing implements Checkpointing {
  private static final int LONGEST_PERIOD = 1_000_000;

  private final Tuning tuning;

  /** Creates the plugin from its configuration. */
  @Activate
  public IncrementalCheckpointing(Map<String, ?> configuration) {
    this.tuning = new Tuning(configuration);
  }

  @Override
  public Checkpointer open(Partition partition, LogSpace space) {
    int period = tuning.wholeNumber("incremental.period", 0, LONGEST_PERIOD, 0);
    return new IncrementalCheckpointer(partition.size(), space, period);
  }
}
