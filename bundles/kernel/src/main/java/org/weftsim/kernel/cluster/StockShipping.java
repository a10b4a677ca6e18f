package org.weftsim.kernel.cluster;

import org.weftsim.memory.Rows;
import org.weftsim.memory.StockTransfer;

/**
 * Sends whole stocks to other ranks, at a cut. References and handles mean the same on every rank,
 * so a stock travels as it is.
 *
 * <pre>
 * STOCK  owner, extent, offset, bytes
 * </pre>
 */
final class StockShipping {
  private static final int BYTES_PER_PIECE = 1 << 20;

  private final Wire wire;
  private final StockTransfer stocks;

  StockShipping(Wire wire, StockTransfer stocks) {
    this.wire = wire;
    this.stocks = stocks;
    wire.on(RecordKind.STOCK, this::takePiece);
  }

  /** Sends an LP's stock, which is away from then on. */
  void move(int lp, int rank) {
    copy(lp, rank);
    stocks.evict(lp);
  }

  void copy(int owner, int rank) {
    long extent = stocks.extent(owner);
    for (long offset = 0; offset < extent; offset += BYTES_PER_PIECE) {
      wire.cutRecord(rank, RecordKind.STOCK)
          .putInt(owner)
          .putLong(extent)
          .putLong(offset)
          .putMemory(stocks.base(owner) + offset, Math.min(BYTES_PER_PIECE, extent - offset));
      wire.holdBack();
    }
  }

  private void takePiece(int from, Frame in) {
    int owner = in.getInt();
    long extent = in.getLong();
    long offset = in.getLong();
    if (offset == 0 && Rows.isAway(stocks.row(owner))) {
      stocks.welcome(owner, extent);
    } else if (offset == 0) {
      stocks.makeRoom(owner, extent);
    }
    in.getMemory(stocks.base(owner) + offset);
  }
}
