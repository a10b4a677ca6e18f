package org.weftsim.gvt.barrier;

import org.weftsim.spi.Gvt;
import org.weftsim.tck.GvtContract;

class BarrierContractTest extends GvtContract {
  @Override
  protected Gvt plugin() {
    return new BarrierGvt();
  }
}
