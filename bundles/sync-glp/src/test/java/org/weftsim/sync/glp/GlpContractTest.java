package org.weftsim.sync.glp;

import java.util.Map;
import org.weftsim.spi.Synchronization;
import org.weftsim.tck.SynchronizationContract;

class GlpContractTest extends SynchronizationContract {
  @Override
  protected Synchronization plugin() {
    return new GlpSynchronization(Map.of());
  }
}
