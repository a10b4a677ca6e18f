package org.weftsim.saving.forced;

import org.osgi.service.component.annotations.Component;
import org.weftsim.spi.Partition;
import org.weftsim.spi.Plugin;
import org.weftsim.spi.Saving;
import org.weftsim.spi.SavingPolicy;

/**
 * Never coasts forward, and pays a log for each event. Choose it when events cost more than logs.
 */
@Component
@Plugin(name = "forced", help = "logs an LP after every event, so none is ever replayed")
public final class ForcedSaving implements Saving {
  /** Creates the plugin. */
  public ForcedSaving() {}

  @Override
  public SavingPolicy open(Partition partition) {
    return history -> true;
  }
}
