package org.weftsim.saving.auto;

import org.weftsim.spi.Saving;
import org.weftsim.tck.SavingContract;

class AutoContractTest extends SavingContract {
  @Override
  protected Saving plugin() {
    return new AutoSaving();
  }
}
