package org.weftsim.saving.sparse;

import java.util.Map;
import org.weftsim.spi.Saving;
import org.weftsim.tck.SavingContract;

class SparseContractTest extends SavingContract {
  @Override
  protected Saving plugin() {
    return new SparseSaving(Map.of());
  }
}
