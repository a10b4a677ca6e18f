package org.weftsim.kernel.cluster;

import java.util.BitSet;

/**
 * Makes sure that cut records have arrived: a rank answers a ping after all that came before it.
 */
final class DeliveryBarrier {
  static final int NOBODY = -1;

  private final Wire wire;
  private int awaited;

  DeliveryBarrier(Wire wire) {
    this.wire = wire;
    wire.on(RecordKind.PING, (from, in) -> wire.record(from, RecordKind.PONG));
    wire.on(RecordKind.PONG, (from, in) -> awaited--);
  }

  /**
   * Waits for every rank that has been sent cut records, except the one that this rank writes to
   * next.
   */
  void collect(int except) {
    BitSet written = wire.written();
    for (int rank = written.nextSetBit(0); rank >= 0; rank = written.nextSetBit(rank + 1)) {
      if (rank != except) {
        wire.record(rank, RecordKind.PING);
        awaited++;
      }
    }
    written.clear();
    if (awaited > 0) {
      wire.await(() -> awaited == 0);
    }
  }
}
