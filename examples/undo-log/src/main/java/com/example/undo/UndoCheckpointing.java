package com.example.undo;

import org.osgi.service.component.annotations.Component;
import org.weftsim.spi.Checkpointer;
import org.weftsim.spi.Checkpointing;
import org.weftsim.spi.LogSpace;
import org.weftsim.spi.Partition;
import org.weftsim.spi.Plugin;

/** Makes logs free and writes dear. Choose it when events change a few words of a large state. */
@Component
@Plugin(name = "undo", help = "notes each word before it is written; best when events write little")
public final class UndoCheckpointing implements Checkpointing {
  /** Creates the plugin. */
  public UndoCheckpointing() {}

  @Override
  public Checkpointer open(Partition partition, LogSpace space) {
    return new UndoCheckpointer(partition, space);
  }
}
