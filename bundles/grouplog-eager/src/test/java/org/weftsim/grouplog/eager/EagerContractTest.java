package org.weftsim.grouplog.eager;

import org.weftsim.spi.GroupLogging;
import org.weftsim.tck.GroupLoggingContract;

class EagerContractTest extends GroupLoggingContract {
  @Override
  protected GroupLogging plugin() {
    return new EagerGroupLogging();
  }
}
