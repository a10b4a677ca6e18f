package org.weftsim.kernel.cluster;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.weftsim.kernel.cut.ActivePlugins;
import org.weftsim.kernel.cut.Worker;
import org.weftsim.kernel.cut.Workers;
import org.weftsim.kernel.event.Slot;
import org.weftsim.memory.Heap;
import org.weftsim.memory.LongStack;
import org.weftsim.memory.Pool;
import org.weftsim.memory.StockTransfer;

/** Moves LPs between ranks at a cut, with their pending events. */
final class Migration {

  /** Stocks grow in steps between two collections, which only a rank with some room can afford. */
  private static final long LEAST_ROOM = 16 << 20;

  /** About what a pending event takes: its slot, and its entry in the agenda. */
  private static final int BYTES_PER_EVENT = 160;

  private final RankMember member;
  private final Wire wire;
  private final RankDirectory directory;
  private final StockTransfer stocks;
  private final StockShipping shipping;
  private final Workers workers;
  private final ActivePlugins plugins;
  private final LongStack arrived = new LongStack();
  private long moves;

  Migration(RankMember member, Workers workers, ActivePlugins plugins) {
    this.member = member;
    this.wire = member.wire();
    this.directory = member.directory();
    this.stocks = member.stocks();
    this.workers = workers;
    this.plugins = plugins;
    this.shipping = new StockShipping(wire, stocks);
    wire.on(
        RecordKind.MOVED_EVENT,
        (_, in) -> arrived.push(EventCodec.read(in, stocks, 0, workers.context().signals())));
  }

  /** Returns how often an LP has left this rank. */
  long moves() {
    return moves;
  }

  /**
   * Collective: returns whether every rank that would gain LPs would then use no more than a share
   * of its memory.
   */
  boolean fits(char[] next, double share) {
    long[] bytes = new long[wire.ranks()];
    for (int index = 0; index < directory.size(); index++) {
      bytes[next[directory.own(index)]] += stocks.extent(directory.own(index));
    }
    for (Worker worker : workers.all()) {
      worker
          .pending()
          .removeIf(
              event -> {
                long slot = stocks.pool().addressOf(event);
                bytes[next[Slot.target(slot)]] += BYTES_PER_EVENT + Slot.payloadBytes(slot);
                return false;
              });
    }
    bytes[0] += areAllOnFirst(next) ? workers.context().heap().values().bytes() : 0;
    bytes[wire.rank()] = 0;
    long coming = member.tree().merge(bytes, Migration::add)[wire.rank()];
    Heap heap = workers.context().heap();
    long most = Math.min((long) (share * heap.limitBytes()), heap.limitBytes() - LEAST_ROOM);
    boolean tooFull = coming > 0 && heap.usedBytes() + coming > most;
    return member.tree().max(tooFull ? 1 : 0) == 0;
  }

  private static boolean areAllOnFirst(char[] ranks) {
    return IntStream.range(0, ranks.length).allMatch(lp -> ranks[lp] == 0);
  }

  private static long[] add(long[] one, long[] other) {
    long[] sum = new long[one.length];
    Arrays.setAll(sum, at -> one[at] + other[at]);
    return sum;
  }

  /** Collective: puts each LP on a rank. */
  void moveTo(char[] next) {
    LongStack leaving = new LongStack();
    for (Worker worker : workers.all()) {
      worker
          .pending()
          .removeIf(
              event -> {
                long slot = stocks.pool().addressOf(event);
                boolean leaves = next[Slot.target(slot)] != wire.rank();
                if (leaves) {
                  leaving.push(slot);
                }
                return leaves;
              });
    }
    plugins.placeAfter(() -> exchange(next, leaving));
    Pool pool = stocks.pool();
    while (!arrived.isEmpty()) {
      long slot = arrived.pop();
      workers.workerOf(Slot.target(slot)).pending().add(pool.numberOf(slot), slot);
    }
  }

  private void exchange(char[] next, LongStack leaving) {
    // No stock may reach a rank whose workers have yet to let go of their LPs.
    member.tree().meet();
    for (int index = 0; index < directory.size(); index++) {
      int lp = directory.own(index);
      if (next[lp] != wire.rank()) {
        shipping.move(lp, next[lp]);
        moves++;
      }
    }
    while (!leaving.isEmpty()) {
      long slot = leaving.pop();
      int rank = next[Slot.target(slot)];
      // At a cut every cancelling is final.
      if (!Slot.has(slot, Slot.CANCELLED)) {
        member.values().sendAhead(rank, slot);
        EventCodec.write(slot, wire.cutRecord(rank, RecordKind.MOVED_EVENT));
      }
      Slot.free(stocks.pool(), slot);
      wire.holdBack();
    }
    if (wire.rank() != 0 && areAllOnFirst(next)) {
      // Each would otherwise cost a round trip, at its first use.
      member.values().sendAll(0);
    }
    directory.set(next);
    member.meet();
    workers.context().heap().trim();
  }
}
