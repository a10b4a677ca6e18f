package org.weftsim.ecs;

import org.weftsim.spi.Ecs;
import org.weftsim.tck.EcsContract;

class EcsContractTest extends EcsContract {
  @Override
  protected Ecs plugin() {
    return new EcsProtocol();
  }
}
