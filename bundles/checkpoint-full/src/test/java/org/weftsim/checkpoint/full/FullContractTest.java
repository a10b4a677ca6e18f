package org.weftsim.checkpoint.full;

import org.weftsim.spi.Checkpointing;
import org.weftsim.tck.CheckpointingContract;

class FullContractTest extends CheckpointingContract {
  @Override
  protected Checkpointing plugin() {
    return new FullCheckpointing();
  }
}
