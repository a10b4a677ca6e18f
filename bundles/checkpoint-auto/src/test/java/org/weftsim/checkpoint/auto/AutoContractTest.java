package org.weftsim.checkpoint.auto;

import java.util.Map;
import org.weftsim.checkpoint.full.FullCheckpointing;
import org.weftsim.checkpoint.incremental.IncrementalCheckpointing;
import org.weftsim.spi.Checkpointing;
import org.weftsim.tck.CheckpointingContract;

class AutoContractTest extends CheckpointingContract {
  @Override
  protected Checkpointing plugin() {
    return new AutoCheckpointing(new FullCheckpointing(), new IncrementalCheckpointing(Map.of()));
  }

  /** It tells the two kinds of log apart by the bit that those leave free. */
  @Override
  protected int logBits() {
    return super.logBits() + 1;
  }
}
