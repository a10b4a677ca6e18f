package org.weftsim.kernel.rank;

import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.weftsim.kernel.cut.Team;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.keep.Keeper;
import org.weftsim.memory.Heap;
import org.weftsim.memory.LongStack;

/**
 * Lends rank 0 every stock and a copy of every pending event, for as long as it takes to save them.
 */
public final class Muster {
  private static final int SLOT_BYTES = 64;

  private final Member member;
  private final Team team;
  private final LongStack copies = new LongStack();

  /** Creates that of a rank's team. */
  public Muster(Member member, Team team) {
    this.member = member;
    this.team = team;
    member
        .wire()
        .on(
            Kind.COPY,
            (from, in) ->
                copies.push(Letters.read(in, member.tenancy(), 0, team.stage().signals())));
  }

  /** Collective: returns how many more bytes rank 0 would need than it has room for, if any. */
  public long lacking() {
    Heap heap = team.stage().heap();
    long[] own = {member.stateBytes()};
    Keeper.forEachPending(team, slot -> own[0] += Slot.payloadBytes(slot) + SLOT_BYTES);
    // Blocks come in sizes up to a quarter above what they hold.
    long needed = member.leads() ? heap.usedBytes() - heap.limitBytes() : own[0] + own[0] / 4;
    return Math.max(0, member.tree().sum(needed));
  }

  /** Collective: on rank 0, runs an action with what shows it each pending slot. */
  public void gather(Consumer<Consumer<LongConsumer>> action) {
    if (!member.leads()) {
      Keeper.forEachPending(team, this::send);
      member.receipts().collect(Receipts.NOBODY);
    }
    member.tree().meet();
    if (member.leads()) {
      borrowStocks();
      action.accept(this::forEachPending);
      member.borrower().giveAllBack();
      while (!copies.isEmpty()) {
        Slot.free(member.tenancy().pool(), copies.pop());
      }
      team.stage().heap().trim();
    }
    member.tree().meet();
  }

  private void send(long slot) {
    Letters.write(slot, member.wire().deed(0, Kind.COPY));
    member.wire().holdBack();
  }

  private void borrowStocks() {
    for (int lp = 0; lp < team.lps(); lp++) {
      if (member.roster().rankOf(lp) != 0) {
        member.borrower().readAll(lp, Borrower.ALONG);
        member.tenancy().adopt(lp);
      }
    }
  }

  private void forEachPending(LongConsumer action) {
    Keeper.forEachPending(team, action);
    for (int i = 0; i < copies.size(); i++) {
      action.accept(copies.get(i));
    }
  }
}
