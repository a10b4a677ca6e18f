package org.weftsim.sync.cs;

import java.util.Map;
import org.weftsim.spi.Synchronization;
import org.weftsim.tck.SynchronizationContract;

class CsContractTest extends SynchronizationContract {
  @Override
  protected Synchronization plugin() {
    return new CsSynchronization(Map.of());
  }
}
