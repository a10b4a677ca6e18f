package org.weftsim.kernel.worker;

import org.weftsim.engine.RunFailure;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.lp.Annex;
import org.weftsim.memory.LongStack;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Stock;

/** Brings the bound LP's stock back to where a rollback has left its history. */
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

  /** Restores the log of the earliest event that has been undone. It then serves the next event. */
  void restoreLogOf(long slot) {
    long log = passed.pop();
    restore(slot, log);
    Annex.setSpareLog(view.row(), log);
    Annex.setSinceLog(view.row(), 0);
  }

  /** Restores the log that the LP's chain starts with, and replays the chain. */
  void coastForward() {
    long slot = pool.addressOf(Annex.last(view.row()));
    toReplay.push(slot);
    while (!Slot.has(slot, Slot.LOGGED)) {
      slot = pool.addressOf(Slot.previous(slot));
      toReplay.push(slot);
    }
    Annex.setSinceLog(view.row(), toReplay.size());
    restore(slot, Slot.log(slot));
    while (!toReplay.isEmpty()) {
      replay(toReplay.pop());
    }
  }

  private void restore(long loggedSlot, long log) {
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
