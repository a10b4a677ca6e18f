package org.weftsim.gvt.async;

import org.weftsim.spi.Gvt;
import org.weftsim.tck.GvtContract;

class AsyncContractTest extends GvtContract {
  @Override
  protected Gvt plugin() {
    return new AsyncGvt();
  }
}
