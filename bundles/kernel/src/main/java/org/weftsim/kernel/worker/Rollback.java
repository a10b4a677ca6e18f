package org.weftsim.kernel.worker;

import java.util.function.IntPredicate;
import jdk.internal.vm.annotation.Contended;
import org.weftsim.kernel.event.Pending;
import org.weftsim.kernel.event.Signal;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.lp.Annex;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Rows;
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
  private final Groups groups;
  private final Eras eras;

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
    this.groups = parts.groups();
    this.eras = new Eras(parts, history, taint, this::undoUnit);
  }

  Eras eras() {
    return eras;
  }

  /**
   * Undoes the events of an event's unit from its key on. The unit has passed it, and is not lent.
   */
  void undoFrom(long slot) {
    long before = tally.undone;
    undoStraggled(slot);
    if (tally.causes != null) {
      tally.causes.count(slot, Rows.rootType(view.row(Slot.target(slot))), tally.undone - before);
    }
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
        long slot = pool.addressOf(ledger.event(position));
        enterEra(slot, _ -> true);
        undoUnit(groups.rowOf(slot), slot);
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
        if (!mayUndo(token, slot)) {
          continue;
        }
        undoStraggled(slot);
      }
      if (Cascade.annihilates(token)) {
        history.annihilate(Cascade.event(token), slot);
      }
    }
  }

  /** If not, the protocol holds the undoing back. */
  private boolean mayUndo(long token, long slot) {
    return enterEra(slot, unit -> protocol.admitUndo(token, unit))
        && (!Annex.has(groups.rowOf(slot), Annex.BLOCKED)
            || protocol.admitUndo(token, groups.unitOf(slot)));
  }

  private boolean enterEra(long slot, IntPredicate leave) {
    long row = view.row(Slot.target(slot));
    if (!Annex.has(row, Annex.GROUPED)) {
      return true;
    }
    Group group = groups.of(row);
    return group.era == group.eraOf(slot) || eras.enter(group, group.eraOf(slot), leave);
  }

  private void undoStraggled(long from) {
    long row = view.row(Slot.target(from));
    if (Annex.has(row, Annex.GROUPED)) {
      tally.countStraggler(groups.of(row).era);
    }
    undoUnit(groups.rowOf(from), from);
  }

  private void undoUnit(long row, long from) {
    restorer.begin(row);
    int undone = 0;
    boolean allocated = false;
    // What one member has allocated, another may have given away.
    boolean exported = Annex.has(row, Annex.GROUP);
    boolean logged;
    long slot;
    do {
      int event = Annex.last(row);
      slot = pool.addressOf(event);
      logged = Slot.has(slot, Slot.LOGGED);
      allocated |= Slot.has(slot, Slot.ALLOCATES);
      undone += Slot.has(slot, Slot.VISIT) ? 0 : 1;
      exported |= undoOne(event, slot, row);
    } while (history.hasPassed(row, from));
    taint.undone(row, allocated, exported);
    restorer.restore(row, slot, logged);
    tally.rollbacks++;
    tally.undone += undone;
    pending.undone(undone);
  }

  /**
   * Takes a unit's last event out of the history; returns whether it may have exported a reference.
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
    exported |= parts.versioning().undo(event, taint);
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
      if (visit) {
        parts.notes().met(lp, Slot.target(sent), -1);
      }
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
