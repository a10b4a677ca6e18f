package com.example.undo;

import org.weftsim.spi.Checkpointing;
import org.weftsim.tck.CheckpointingContract;

class UndoContractTest extends CheckpointingContract {
  @Override
  protected Checkpointing plugin() {
    return new UndoCheckpointing();
  }
}
