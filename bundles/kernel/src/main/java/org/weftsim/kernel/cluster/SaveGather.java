package org.weftsim.kernel.cluster;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.weftsim.kernel.cut.Workers;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.save.SaveCoordinator;
import org.weftsim.memory.Heap;
import org.weftsim.memory.LongStack;
import org.weftsim.save.Saver;

/**
 * Lends rank 0 every stock and a copy of every pending event, for as long as it takes to save them.
 */
public final class SaveGather {
  private static final int SLOT_BYTES = 64;

  private final RankMember member;
  private final Workers workers;
  private final LongStack copies = new LongStack();

  /** Creates one for a rank's workers. */
  public SaveGather(RankMember member, Workers workers) {
    this.member = member;
    this.workers = workers;
    member
        .wire()
        .on(
            RecordKind.COPY,
            (from, in) ->
                copies.push(EventCodec.read(in, member.stocks(), 0, workers.context().signals())));
  }

  /** Collective: on rank 0, gives a target the state of all ranks, or one that says why not. */
  public void save(SaveCoordinator saves, Consumer<Saver.State> target) {
    long lacking = lacking();
    if (lacking == 0) {
      gather(pending -> target.accept(saves.state(pending)));
    } else if (member.leads()) {
      String why =
          "rank 0 needs room for all of the state; raise its --memory by %dm"
              .formatted(Math.ceilDiv(lacking, 1 << 20));
      target.accept(
          _ -> {
            throw new UncheckedIOException(new IOException(why));
          });
    }
  }

  /** Collective: returns how many more bytes rank 0 would need than it has room for, if any. */
  private long lacking() {
    Heap heap = workers.context().heap();
    long[] own = {member.stateBytes()};
    SaveCoordinator.forEachPending(workers, slot -> own[0] += Slot.payloadBytes(slot) + SLOT_BYTES);
    // Blocks come in sizes up to a quarter above what they hold.
    long needed = member.leads() ? heap.usedBytes() - heap.limitBytes() : own[0] + own[0] / 4;
    return Math.max(0, member.tree().sum(needed));
  }

  /** Collective: on rank 0, runs an action with what shows it each pending slot. */
  private void gather(Consumer<Consumer<LongConsumer>> action) {
    if (!member.leads()) {
      SaveCoordinator.forEachPending(workers, this::send);
      member.deliveries().collect(DeliveryBarrier.NOBODY);
    }
    member.tree().meet();
    if (member.leads()) {
      borrowStocks();
      action.accept(this::forEachPending);
      member.borrower().giveAllBack();
      while (!copies.isEmpty()) {
        Slot.free(member.stocks().pool(), copies.pop());
      }
      workers.context().heap().trim();
    }
    member.tree().meet();
  }

  private void send(long slot) {
    member.values().sendAhead(0, slot);
    EventCodec.write(slot, member.wire().cutRecord(0, RecordKind.COPY));
    member.wire().holdBack();
  }

  private void borrowStocks() {
    for (int lp = 0; lp < workers.lps(); lp++) {
      if (member.directory().rankOf(lp) != 0) {
        member.borrower().readAll(lp, Borrower.ALONG);
        member.stocks().adopt(lp);
      }
    }
  }

  private void forEachPending(LongConsumer action) {
    SaveCoordinator.forEachPending(workers, action);
    for (int i = 0; i < copies.size(); i++) {
      action.accept(copies.get(i));
    }
  }
}
