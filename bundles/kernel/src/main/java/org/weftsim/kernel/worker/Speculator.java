package org.weftsim.kernel.worker;

import org.jspecify.annotations.Nullable;
import org.weftsim.kernel.event.Pending;
import org.weftsim.kernel.event.Post;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.host.Effects;
import org.weftsim.kernel.host.EventHost;
import org.weftsim.kernel.host.Outbox;
import org.weftsim.kernel.host.Signals;
import org.weftsim.kernel.lp.Annex;
import org.weftsim.kernel.plugin.Recovery;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Stock;

/** Runs one event ahead of GVT: the path that nearly every event takes. */
final class Speculator {
  private final int id;
  private final Signals signals;
  private final Placement placement;
  private final Stock view;
  private final Pool pool;
  private final Pending pending;
  private final Post post;
  private final EventHost host;
  private final Effects effects;
  private final Recovery recovery;
  private final Tally tally;
  private final @Nullable Audit audit;
  private final History history;
  private final Rollback rollback;
  private final Taint taint;

  Speculator(Parts parts, History history, Rollback rollback, Taint taint) {
    this.id = parts.id();
    this.signals = parts.stage().signals();
    this.placement = parts.placement();
    this.view = parts.view();
    this.pool = view.pool();
    this.pending = parts.pending();
    this.post = parts.post();
    this.host = parts.host();
    this.effects = host.effects();
    this.recovery = parts.recovery();
    this.tally = parts.tally();
    this.audit = parts.audit();
    this.history = history;
    this.rollback = rollback;
    this.taint = taint;
  }

  /** Returns whether a pending event has to wait for a cut, or for a change in its LP. */
  boolean mustWait(long slot, long row) {
    return (Slot.has(slot, Slot.FAILED) && Annex.has(row, Annex.STUCK)) || taint.bars(slot, row);
  }

  /** Runs an event that has left the agenda, or puts it back and returns false. */
  boolean run(int event) {
    long slot = pool.addressOf(event);
    int lp = Slot.target(slot);
    long row = view.row(lp);
    if (rollback.hasPassed(row, slot)) {
      rollback.undoFrom(slot);
    }
    pending.claim(event, slot);
    view.bind(lp);
    if (mustWait(slot, row) || !open(event, slot, row)) {
      pending.add(event, slot);
      return false;
    }
    // A cancelled timer stays in the history, for the cancelling may yet be undone.
    if (!Slot.has(slot, Slot.CANCELLED) && !execute(event, slot, lp)) {
      defer(slot, row);
      return false;
    }
    history.close(slot, row);
    tally.speculated++;
    return true;
  }

  private boolean open(int event, long slot, long row) {
    try {
      history.open(event, slot, row);
    } catch (OutOfRoom e) {
      signals.reportShortage();
      return false;
    }
    if (audit != null) {
      audit.noteBefore(slot);
    }
    return true;
  }

  private boolean execute(int event, long slot, int lp) {
    long allocated = view.allocated();
    boolean timed = recovery.timesEvent();
    long began = timed ? recovery.nanoTime() : 0;
    if (!host.speculate(slot)) {
      return false;
    }
    if (timed) {
      recovery.ran(began);
    }
    if (view.allocated() != allocated) {
      Slot.set(slot, Slot.ALLOCATES);
    }
    try {
      dispatch(slot, lp);
    } catch (OutOfRoom e) {
      signals.reportShortage();
      return false;
    }
    if (effects.flags() != 0) {
      Slot.set(slot, history.record(event, lp, effects));
      host.addUnfinished(Slot.has(slot, Slot.FINISHES) ? -1 : 0);
    }
    if (audit != null) {
      audit.noteAfter(slot, effects);
    }
    return true;
  }

  private void dispatch(long parent, int lp) {
    Outbox outbox = effects.outbox();
    long end = outbox.end();
    tally.bytes += end - outbox.first();
    for (long letter = outbox.first(); letter != end; letter = Outbox.next(letter)) {
      long slot = outbox.toSlot(letter, lp);
      int event = pool.numberOf(slot);
      Slot.setSibling(slot, Slot.firstSent(parent));
      Slot.setFirstSent(parent, event);
      int worker = placement.workerOf(Slot.target(slot));
      if (worker == id) {
        pending.add(event, slot);
      } else {
        post.send(worker, event, slot);
      }
    }
  }

  private void defer(long slot, long row) {
    signals.rethrow();
    rollback.undoFrom(slot);
    Slot.set(slot, Slot.FAILED);
    Annex.set(row, Annex.STUCK);
    tally.deferred++;
  }
}
