package org.weftsim.kernel.cluster;

import java.util.BitSet;
import java.util.List;
import org.weftsim.globals.Globals;
import org.weftsim.kernel.cut.Workers;
import org.weftsim.kernel.globals.SharedGlobals;
import org.weftsim.kernel.stamped.DeferredUpdates;
import org.weftsim.memory.Refs;
import org.weftsim.memory.StockTransfer;

/**
 * Keeps this rank's copy of the globals like the others'. An event that reads and writes one runs
 * at a cut, and what it wrote goes to every rank before the next runs elsewhere.
 */
final class GlobalsReplica implements SharedGlobals.Replicas {
  private static final int BLOCK = 64;
  private static final int BLOCKS_PER_PIECE = 1 << 14;

  private final RankMember member;
  private final Workers workers;
  private final DeferredUpdates deferred;
  private final Wire wire;
  private final ReductionTree tree;
  private final StockTransfer stocks;
  private final SharedGlobals globals;
  private final BitSet written = new BitSet();

  GlobalsReplica(RankMember member, Workers workers) {
    this.member = member;
    this.workers = workers;
    this.deferred = new DeferredUpdates(workers);
    this.wire = member.wire();
    this.stocks = member.stocks();
    this.globals = workers.globals();
    this.tree = member.tree();
    globals.replicate(this);
    wire.on(RecordKind.GLOBALS, this::takeBytes);
  }

  @Override
  public void beforeWrite(long offset, long bytes) {
    written.set((int) (offset / BLOCK), (int) Math.ceilDiv(offset + bytes, BLOCK));
  }

  @Override
  public int ranks() {
    return wire.ranks();
  }

  @Override
  public long[] gather(long[] own) {
    return tree.gather(own);
  }

  @Override
  public void update(List<Globals.Update> updates) {
    // What is published has the sums in it, so every rank must have added those.
    tree.meet();
    if (!workers.isAway(0)) {
      updates.forEach(
          each -> deferred.apply(each.statistic(), each.operation(), each.value(), each.time()));
      member.borrower().giveAllBack();
      publish();
    }
    member.meet();
  }

  /** Sends what has been written. */
  void publish() {
    for (int block = written.nextSetBit(0); block >= 0; ) {
      int end = Math.min(written.nextClearBit(block), block + BLOCKS_PER_PIECE);
      long offset = (long) block * BLOCK;
      long bytes = Math.min(stocks.extent(Refs.GLOBALS), (long) end * BLOCK) - offset;
      for (int rank = 0; rank < wire.ranks(); rank++) {
        if (rank != wire.rank()) {
          wire.cutRecord(rank, RecordKind.GLOBALS)
              .putLong(offset)
              .putMemory(stocks.base(Refs.GLOBALS) + offset, bytes);
        }
      }
      block = written.nextSetBit(end);
    }
    written.clear();
  }

  private void takeBytes(int from, Frame in) {
    long offset = in.getLong();
    in.getMemory(stocks.base(Refs.GLOBALS) + offset);
    globals.changed();
  }
}
