package org.weftsim.kernel.rank;

import java.util.BitSet;

/** Makes sure that deeds have arrived: a rank answers a ping after all that came before it. */
final class Receipts {
  static final int NOBODY = -1;

  private final Wire wire;
  private int awaited;

  Receipts(Wire wire) {
    this.wire = wire;
    wire.on(Kind.PING, (from, in) -> wire.record(from, Kind.PONG));
    wire.on(Kind.PONG, (from, in) -> awaited--);
  }

  /** Waits for every rank that has been sent deeds, but the one that this rank writes to next. */
  void collect(int except) {
    BitSet written = wire.written();
    for (int rank = written.nextSetBit(0); rank >= 0; rank = written.nextSetBit(rank + 1)) {
      if (rank != except) {
        wire.record(rank, Kind.PING);
        awaited++;
      }
    }
    written.clear();
    if (awaited > 0) {
      wire.await(() -> awaited == 0);
    }
  }
}
