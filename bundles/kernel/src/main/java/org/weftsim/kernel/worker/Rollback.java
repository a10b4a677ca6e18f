package org.weftsim.kernel.worker;

import jdk.internal.vm.annotation.Contended;
import jdk.internal.vm.annotation.DontInline;
import org.weftsim.engine.RunFailure;
import org.weftsim.kernel.event.Channel;
import org.weftsim.kernel.event.Pending;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.lp.Annex;
import org.weftsim.memory.LongStack;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Stock;
import org.weftsim.spi.Events;

/** Undoes events: takes back what they sent, restores a log, and coasts forward from it. */
@Contended
final class Rollback implements Channel.Receiver {
  private final Parts parts;
  private final Stock view;
  private final Pool pool;
  private final Pending pending;
  private final Tally tally;
  private final History history;
  private final Taint taint;

  /**
   * Events of this worker whose senders have been undone. A stack, so cascades need no recursion.
   */
  private final LongStack doomed = new LongStack();

  private final LongStack laterLogs = new LongStack();
  private final LongStack toReplay = new LongStack();

  Rollback(Parts parts, History history, Taint taint) {
    this.parts = parts;
    this.view = parts.view();
    this.pool = view.pool();
    this.pending = parts.pending();
    this.tally = parts.tally();
    this.history = history;
    this.taint = taint;
  }

  @Override
  public void message(int event, double time) {
    // Whether it is a straggler shows when its turn comes, with its slot and LP in the cache.
    pending.addArrival(event, time);
  }

  @Override
  public void antiMessage(int event) {
    doomed.push(event);
    annihilateDoomed();
  }

  /** Returns whether an LP has run an event that does not precede the given one. */
  boolean hasPassed(long row, long slot) {
    return Slot.time(slot) <= Annex.lastTime(row)
        && Annex.uncommitted(row) > 0
        && !Slot.precedes(pool.addressOf(Annex.last(row)), slot);
  }

  /** Undoes the events of an event's LP from its key on, which the LP must have passed. */
  @DontInline
  void undoFrom(long slot) {
    undoLp(slot);
    annihilateDoomed();
  }

  /** Undoes every uncommitted event. */
  void undoAll() {
    Ledger ledger = history.ledger();
    // In this order each LP is restored once: its first entry takes the later ones with it.
    for (int position = ledger.head(); position < ledger.tail(); position++) {
      if (ledger.event(position) != Events.NONE) {
        undoLp(pool.addressOf(ledger.event(position)));
      }
    }
    ledger.trim();
    annihilateDoomed();
  }

  private void annihilateDoomed() {
    while (!doomed.isEmpty()) {
      int event = (int) doomed.pop();
      long slot = pool.addressOf(event);
      if (Slot.has(slot, Slot.EXECUTED)) {
        undoLp(slot);
      }
      pending.annihilate(event);
    }
  }

  private void undoLp(long from) {
    int lp = Slot.target(from);
    long row = view.row(lp);
    laterLogs.clear();
    if (Annex.has(row, Annex.SPARE_LOG)) {
      laterLogs.push(Annex.spareLog(row));
    }
    Annex.clear(row, Annex.SPARE_LOG | Annex.STUCK);
    int undone = 0;
    boolean allocated = false;
    boolean exported = false;
    boolean logged;
    long slot;
    do {
      int event = Annex.last(row);
      slot = pool.addressOf(event);
      logged = Slot.has(slot, Slot.LOGGED);
      if (logged) {
        laterLogs.push(Slot.log(slot));
      }
      if (Slot.has(slot, Slot.FINISHES)) {
        parts.host().addUnfinished(1);
      }
      allocated |= Slot.has(slot, Slot.ALLOCATES);
      exported |= recall(slot, lp);
      history.remove(event, slot, row);
      pending.add(event, slot);
      undone++;
    } while (hasPassed(row, from));
    if (allocated && exported) {
      taint.mark(row);
    }
    view.bind(lp);
    if (logged) {
      long log = laterLogs.pop();
      restore(slot, log);
      Annex.setSpareLog(row, log);
      Annex.setSinceLog(row, 0);
    } else {
      coastForward(row);
    }
    parts.recovery().rolledBack();
    tally.rollbacks++;
    tally.undone += undone;
    pending.undone(undone);
  }

  /** Cancels what an event sent, and returns whether that gave away references into its LP. */
  private boolean recall(long slot, int lp) {
    boolean exported = false;
    int event = Slot.firstSent(slot);
    while (event != Events.NONE) {
      long sent = pool.addressOf(event);
      exported |= Slot.target(sent) != lp && taint.refersInto(sent, lp);
      int worker = parts.placement().workerOf(Slot.target(sent));
      if (worker == parts.id()) {
        doomed.push(event);
      } else {
        parts.post().sendAnti(worker, event, sent);
      }
      tally.antiMessages++;
      event = Slot.sibling(sent);
    }
    return exported;
  }

  private void coastForward(long row) {
    long slot = pool.addressOf(Annex.last(row));
    toReplay.push(slot);
    while (!Slot.has(slot, Slot.LOGGED)) {
      slot = pool.addressOf(Slot.previous(slot));
      toReplay.push(slot);
    }
    Annex.setSinceLog(row, toReplay.size());
    restore(slot, Slot.log(slot));
    while (!toReplay.isEmpty()) {
      replay(toReplay.pop());
    }
  }

  private void restore(long loggedSlot, long log) {
    parts.recovery().restore(log);
    for (int i = 0; i < laterLogs.size(); i++) {
      parts.recovery().discard(Annex.index(view.row()), laterLogs.get(i));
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
    tally.replayed++;
    Throwable thrown = parts.host().coast(slot);
    Audit audit = parts.audit();
    if (thrown == null && (audit == null || audit.isAsAfter(slot, parts.host().effects()))) {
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
