package org.weftsim.checkpoint.auto;

import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.weftsim.spi.Checkpointer;
import org.weftsim.spi.Checkpointing;
import org.weftsim.spi.LogSpace;
import org.weftsim.spi.Partition;
import org.weftsim.spi.Plugin;

/**
 * Hands each LP to the {@code full} or the {@code incremental} plugin. It is there while both are.
 */
@Component(property = "service.ranking:Integer=20")
@Plugin(name = "auto", help = "full or incremental logs for each LP, from measured costs")
public final class AutoCheckpointing implements Checkpointing {
  private final Checkpointing full;
  private final Checkpointing incremental;

  /** Creates the plugin over the two that it chooses between. */
  @Activate
  public AutoCheckpointing(
      @Reference(name = "full", target = "(weft.name=full)") Checkpointing full,
      @Reference(name = "incremental", target = "(weft.name=incremental)")
          Checkpointing incremental) {
    this.full = full;
    this.incremental = incremental;
  }

  @Override
  public Checkpointer open(Partition partition, LogSpace space) {
    return new AutoCheckpointer(
        partition, full.open(partition, space), incremental.open(partition, space));
  }
}
