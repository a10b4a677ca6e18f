package org.weftsim.kernel.timewarp;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.weftsim.kernel.exec.Effects;
import org.weftsim.kernel.lp.StockHash;
import org.weftsim.memory.Stock;

/** Under {@code --check}, remembers a hash of what each event did, to verify its replay. */
public final class ReplayAudit {
  private final StockHash hash;
  private final Map<Long, Long> after = new HashMap<>();

  ReplayAudit(Stock view) {
    this.hash = new StockHash(view);
  }

  void noteAfter(long slot, Effects effects) {
    after.put(slot, hashWith(effects));
  }

  boolean isAsAfter(long slot, Effects effects) {
    return Objects.equals(after.get(slot), hashWith(effects));
  }

  private long hashWith(Effects effects) {
    return hash.ofStockAnd(effects.outbox().first(), effects.outbox().end());
  }
}
