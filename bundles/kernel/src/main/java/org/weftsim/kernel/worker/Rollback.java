package org.weftsim.kernel.worker;

import jdk.internal.vm.annotation.Contended;
import org.weftsim.kernel.event.Pending;
import org.weftsim.kernel.event.Signal;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.lp.Annex;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Stock;
import org.weftsim.spi.Events;

/** Undoes events: takes back what they sent, restores a log, and coasts forward from it. */
@Contended
final class Rollback {
  private final Parts parts;
  private final Stock view;
  private final Pool pool;
  private final Pending pending;
  private final Tally tally;
  private final History history;
  private final Taint taint;
  private final Cascade cascade;
  private final Protocol protocol;
  private final Crossings crossings;
  private final Restorer restorer;

  Rollback(
      Parts parts,
      History history,
      Taint taint,
      Cascade cascade,
      Protocol protocol,
      Crossings crossings) {
    this.parts = parts;
    this.view = parts.view();
    this.pool = view.pool();
    this.pending = parts.pending();
    this.tally = parts.tally();
    this.history = history;
    this.taint = taint;
    this.cascade = cascade;
    this.protocol = protocol;
    this.crossings = crossings;
    this.restorer = new Restorer(parts);
  }

  /** Undoes the events of an event's LP from its key on. The LP has passed it, and is not lent. */
  void undoFrom(long slot) {
    undoLp(slot);
    runCascade();
  }

  /** Undoes an event, if it is still in the history, as soon as its LP allows. */
  void undo(int event) {
    cascade.undo(event);
    runCascade();
  }

  /** Undoes every uncommitted event. No LP may be blocked. */
  void undoAll() {
    Ledger ledger = history.ledger();
    // In this order each LP is restored once: its first entry takes the later ones with it.
    for (int position = ledger.head(); position < ledger.tail(); position++) {
      if (ledger.event(position) != Events.NONE) {
        undoLp(pool.addressOf(ledger.event(position)));
      }
    }
    ledger.trim();
    runCascade();
  }

  /** Carries out the undoings that are due, and those that they bring about. */
  void runCascade() {
    while (!cascade.isEmpty()) {
      long token = cascade.pop();
      long slot = pool.addressOf(Cascade.event(token));
      if (Cascade.annihilates(token) && Slot.has(slot, Slot.VISIT)) {
        Slot.set(slot, Slot.ORPHAN);
      }
      if (Slot.has(slot, Slot.EXECUTED)) {
        if (Annex.has(view.row(Slot.target(slot)), Annex.BLOCKED) && !protocol.admitUndo(token)) {
          continue;
        }
        undoLp(slot);
      }
      if (Cascade.annihilates(token)) {
        history.annihilate(Cascade.event(token), slot);
      }
    }
  }

  private void undoLp(long from) {
    int lp = Slot.target(from);
    long row = view.row(lp);
    restorer.begin(row);
    int undone = 0;
    boolean allocated = false;
    boolean exported = false;
    boolean logged;
    long slot;
    do {
      int event = Annex.last(row);
      slot = pool.addressOf(event);
      logged = Slot.has(slot, Slot.LOGGED);
      allocated |= Slot.has(slot, Slot.ALLOCATES);
      undone += Slot.has(slot, Slot.VISIT) ? 0 : 1;
      exported |= undoOne(event, slot, row);
    } while (history.hasPassed(lp, from));
    if (allocated && exported) {
      taint.mark(row);
    }
    view.bind(lp);
    if (logged) {
      restorer.restoreLogOf(slot);
    } else {
      restorer.coastForward();
    }
    parts.recovery().rolledBack();
    tally.rollbacks++;
    tally.undone += undone;
    pending.undone(undone);
  }

  /**
   * Takes an LP's last event out of the history; returns whether it may have exported a reference.
   */
  private boolean undoOne(int event, long slot, long row) {
    if (Slot.has(slot, Slot.LOGGED)) {
      restorer.passLog(Slot.log(slot));
    }
    if (Slot.has(slot, Slot.FINISHES)) {
      parts.runner().addUnfinished(1);
    }
    if (Slot.has(slot, Slot.SUSPENDS)) {
      crossings.undone(event);
    }
    boolean exported = recall(slot);
    history.remove(event, slot, row);
    if (!Slot.has(slot, Slot.VISIT)) {
      pending.add(event, slot);
      return exported;
    }
    // A visit never runs twice: its event sends a new one, after the anti-message for this.
    Slot.set(slot, Slot.IN_LIMBO);
    if (!Slot.has(slot, Slot.ORPHAN)) {
      protocol.displaced(event, slot);
    }
    return true;
  }

  /** Cancels what an event sent, and returns whether that may have held references into its LP. */
  private boolean recall(long slot) {
    int lp = Slot.target(slot);
    boolean exported = false;
    int event = Slot.firstSent(slot);
    while (event != Events.NONE) {
      long sent = pool.addressOf(event);
      boolean visit = Slot.has(sent, Slot.VISIT);
      exported |= visit || (Slot.target(sent) != lp && taint.refersInto(sent, lp));
      int worker = parts.placement().workerOf(Slot.target(sent));
      if (worker == parts.id()) {
        Slot.set(sent, visit ? Slot.ORPHAN : 0);
        cascade.annihilate(event);
      } else {
        taint.count(1);
        parts.post().signal(worker, Signal.ANTI, event, 0, sent);
      }
      tally.antiMessages++;
      event = Slot.sibling(sent);
    }
    return exported;
  }
}
