package org.weftsim.kernel.worker;

import org.weftsim.engine.RunFailure;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.lp.Annex;
import org.weftsim.memory.LongStack;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Stock;
import org.weftsim.spi.LpHistory;

/** Brings a unit's stocks back to where a rollback has left its history. */
final class Restorer {
  private final Parts parts;
  private final Stock view;
  private final Pool pool;

  /** The logs of the events that have been undone, newest first. */
  private final LongStack passed = new LongStack();

  private final LongStack toReplay = new LongStack();

  Restorer(Parts parts) {
    this.parts = parts;
    this.view = parts.view();
    this.pool = view.pool();
  }

  void begin(long row) {
    passed.clear();
    if (Annex.has(row, Annex.SPARE_LOG)) {
      passed.push(Annex.spareLog(row));
    }
    Annex.clear(row, Annex.SPARE_LOG | Annex.STUCK);
  }

  void passLog(long log) {
    passed.push(log);
  }

  /**
   * Restores a unit, given the earliest event that has been undone. If that had a log, the log then
   * serves the next event. If not, the unit coasts forward from the start of its chain.
   */
  void restore(long row, long undone, boolean logged) {
    long first = logged ? undone : gatherChain(row);
    Annex.setSinceLog(row, toReplay.size());
    LpHistory unit;
    if (Annex.has(row, Annex.GROUP)) {
      Group group = parts.groups().of(row);
      group.logs.restore(Slot.log(first), !logged);
      unit = group;
    } else {
      view.bind(Slot.target(first));
      restoreLp(first, logged ? passed.pop() : Slot.log(first));
      if (logged) {
        Annex.setSpareLog(row, Slot.log(first));
      }
      unit = parts.recovery().boundLp();
    }
    while (!toReplay.isEmpty()) {
      replay(toReplay.pop());
    }
    parts.recovery().rolledBack(unit);
  }

  /** Returns the first event of a unit's last chain, all of which is then to be replayed. */
  private long gatherChain(long row) {
    long slot = pool.addressOf(Annex.last(row));
    toReplay.push(slot);
    while (!Slot.has(slot, Slot.LOGGED)) {
      slot = pool.addressOf(Slot.previous(slot));
      toReplay.push(slot);
    }
    return slot;
  }

  private void restoreLp(long loggedSlot, long log) {
    parts.recovery().restore(log);
    for (int i = 0; i < passed.size(); i++) {
      parts.recovery().discard(Annex.index(view.row()), passed.get(i));
    }
    Audit audit = parts.audit();
    if (audit != null && !audit.isAsBefore(loggedSlot)) {
      throw parts.recovery().wrongRestore();
    }
  }

  private void replay(long slot) {
    if (Slot.has(slot, Slot.CANCELLED)) {
      return;
    }
    parts.tally().replayed++;
    view.bind(Slot.target(slot));
    Throwable thrown = parts.runner().coast(slot);
    Audit audit = parts.audit();
    if (thrown == null && (audit == null || audit.isAsAfter(slot, parts.runner().effects()))) {
      return;
    }
    parts.stage().signals().rethrow();
    if (thrown instanceof OutOfMemoryError heapFull) {
      throw heapFull;
    }
    throw new RunFailure(
        RunFailure.Kind.MODEL,
        ("LP %d did not repeat its event at time %s when it was run again%s. An event may depend"
                + " only on state and on its own contents; run with --check 1 to find the first"
                + " that does not.")
            .formatted(
                Slot.target(slot), Slot.time(slot), thrown == null ? "" : " (" + thrown + ")"),
        thrown);
  }
}
