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

  private final Stock view;
  private final Map<MemberLog, Long> members = new HashMap<>();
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
    members.put(new MemberLog(view.owner(), log), hashStock());
  }

  boolean isAsLogged(long log) {
    return Objects.equals(members.get(new MemberLog(view.owner(), log)), hashStock());
  }

  void forgetMember(int lp, long log) {
    members.remove(new MemberLog(lp, log));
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
