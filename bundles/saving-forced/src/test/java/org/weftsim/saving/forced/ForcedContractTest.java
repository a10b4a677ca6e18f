package org.weftsim.saving.forced;

import org.weftsim.spi.Saving;
import org.weftsim.tck.SavingContract;

class ForcedContractTest extends SavingContract {
  @Override
  protected Saving plugin() {
    return new ForcedSaving();
  }
}
