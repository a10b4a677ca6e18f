package org.weftsim.kernel.exec;

import org.weftsim.memory.Ram;
import org.weftsim.memory.Stock;

/** Hashes state under {@code --check}, to verify restores and replays. */
public final class StockHash {
  private final Stock view;
  private long hash;

  /** Creates one for a worker's view. */
  public StockHash(Stock view) {
    this.view = view;
  }

  /** Returns the hash of the bound stock. */
  public long ofStock() {
    hash = 0;
    view.forEachRangeInUse(
        (offset, bytes) -> absorb(view.base() + offset, view.base() + offset + bytes));
    return hash;
  }

  /** Returns the hash of the bound stock and of what its event has sent. */
  public long ofStockAnd(Outbox outbox) {
    ofStock();
    absorb(outbox.first(), outbox.end());
    return hash;
  }

  private void absorb(long from, long to) {
    long sum = hash;
    for (long address = from; address < to; address += Long.BYTES) {
      sum = Long.rotateLeft((sum + Ram.getLong(address)) * 0x9e3779b97f4a7c15L, 29) + 1;
    }
    hash = sum;
  }
}
