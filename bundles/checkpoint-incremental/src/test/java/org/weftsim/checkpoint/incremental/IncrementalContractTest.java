package org.weftsim.checkpoint.incremental;

import java.util.Map;
import org.junit.jupiter.api.Nested;
import org.weftsim.spi.Checkpointing;
import org.weftsim.tck.CheckpointingContract;

class IncrementalContractTest extends CheckpointingContract {
  @Override
  protected Checkpointing plugin() {
    return new IncrementalCheckpointing(Map.of());
  }

  @Nested
  class WithAFixedPeriod extends CheckpointingContract {
    @Override
    protected Checkpointing plugin() {
      return new IncrementalCheckpointing(Map.of("incremental.period", "5"));
    }
  }
}
