package org.weftsim.kernel.worker;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.host.Effects;
import org.weftsim.memory.Ram;
import org.weftsim.memory.Stock;

/**
 * Under {@code --check}, remembers hashes of the bound stock, to verify each restore and replay.
 */
final class Audit {
  private record MemberLog(int lp, long log) {}

  /** A checkpointer may give the same log again while the stock has not changed. */
  private record Logged(long hash, int times) {}

  private final Stock view;
  private final Map<MemberLog, Logged> members = new HashMap<>();
  private final Map<Long, Long> before = new HashMap<>();
  private final Map<Long, Long> after = new HashMap<>();
  private long hash;

  Audit(Stock view) {
    this.view = view;
  }

  void noteBefore(long slot) {
    if (Slot.has(slot, Slot.LOGGED)) {
      before.put(slot, hashStock());
    }
  }

  /** Notes a log that the bound LP has taken for its group. */
  void noteMember(long log) {
    members.merge(
        new MemberLog(view.owner(), log),
        new Logged(hashStock(), 1),
        (earlier, now) -> new Logged(now.hash(), earlier.times() + 1));
  }

  boolean isAsLogged(long log) {
    Logged logged = members.get(new MemberLog(view.owner(), log));
    return logged != null && logged.hash() == hashStock();
  }

  void forgetMember(int lp, long log) {
    members.computeIfPresent(
        new MemberLog(lp, log),
        (_, logged) -> logged.times() == 1 ? null : new Logged(logged.hash(), logged.times() - 1));
  }

  void noteAfter(long slot, Effects effects) {
    after.put(slot, hashWith(effects));
  }

  boolean isAsBefore(long slot) {
    return Objects.equals(before.get(slot), hashStock());
  }

  boolean isAsAfter(long slot, Effects effects) {
    return Objects.equals(after.get(slot), hashWith(effects));
  }

  private long hashWith(Effects effects) {
    hashStock();
    absorb(effects.outbox().first(), effects.outbox().end());
    return hash;
  }

  private long hashStock() {
    hash = 0;
    view.forEachRangeInUse(
        (offset, bytes) -> absorb(view.base() + offset, view.base() + offset + bytes));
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
