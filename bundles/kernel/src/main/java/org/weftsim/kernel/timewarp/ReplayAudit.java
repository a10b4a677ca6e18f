package org.weftsim.kernel.timewarp;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.exec.Effects;
import org.weftsim.kernel.exec.StockHash;
import org.weftsim.memory.Stock;

/**
 * Under {@code --check}, remembers hashes of the bound stock, to verify each restore and replay.
 */
public final class ReplayAudit {
  private record MemberLog(int lp, long log) {}

  /** A checkpointer may give the same log again while the stock has not changed. */
  private record Logged(long hash, int times) {}

  private final Stock view;
  private final StockHash hash;
  private final Map<MemberLog, Logged> members = new HashMap<>();
  private final Map<Long, Long> before = new HashMap<>();
  private final Map<Long, Long> after = new HashMap<>();

  ReplayAudit(Stock view) {
    this.view = view;
    this.hash = new StockHash(view);
  }

  void noteBefore(long slot) {
    if (Slot.has(slot, Slot.LOGGED)) {
      before.put(slot, hash.ofStock());
    }
  }

  /** Notes a log that the bound LP has taken for its group. */
  public void noteMember(long log) {
    members.merge(
        new MemberLog(view.owner(), log),
        new Logged(hash.ofStock(), 1),
        (earlier, now) -> new Logged(now.hash(), earlier.times() + 1));
  }

  public boolean isAsLogged(long log) {
    Logged logged = members.get(new MemberLog(view.owner(), log));
    return logged != null && logged.hash() == hash.ofStock();
  }

  public void forgetMember(int lp, long log) {
    members.computeIfPresent(
        new MemberLog(lp, log),
        (_, logged) -> logged.times() == 1 ? null : new Logged(logged.hash(), logged.times() - 1));
  }

  void noteAfter(long slot, Effects effects) {
    after.put(slot, hash.ofStockAnd(effects.outbox()));
  }

  boolean isAsBefore(long slot) {
    return Objects.equals(before.get(slot), hash.ofStock());
  }

  boolean isAsAfter(long slot, Effects effects) {
    return Objects.equals(after.get(slot), hash.ofStockAnd(effects.outbox()));
  }
}
