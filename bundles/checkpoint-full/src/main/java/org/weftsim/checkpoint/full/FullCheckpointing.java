package org.weftsim.checkpoint.full;

import org.osgi.service.component.annotations.Component;
import org.weftsim.spi.Checkpointer;
import org.weftsim.spi.Checkpointing;
import org.weftsim.spi.LogSpace;
import org.weftsim.spi.Partition;
import org.weftsim.spi.Plugin;

/**
 * Copies all of an LP's state into each log. Writes cost nothing extra, and a restore is one pass.
 */
@Component(property = "service.ranking:Integer=10")
@Plugin(name = "full", help = "each log holds all of an LP's state; best when state is small")
public final class FullCheckpointing implements Checkpointing {
  /** Creates the plugin. */
  public FullCheckpointing() {}

  @Override
  public Checkpointer open(Partition partition, LogSpace space) {
    return new FullCheckpointer(space);
  }
}
