package org.weftsim.gvt.mpi;

import org.weftsim.spi.Gvt;
import org.weftsim.tck.GvtContract;

class MpiContractTest extends GvtContract {
  @Override
  protected Gvt plugin() {
    return new MpiGvt();
  }
}
