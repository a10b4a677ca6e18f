package org.weftsim.kernel.timewarp;

import jdk.internal.vm.annotation.Contended;
import org.weftsim.jit.DontInline;
import org.weftsim.kernel.event.PendingEvents;
import org.weftsim.kernel.event.Signal;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.exec.WorkerContext;
import org.weftsim.kernel.lp.LpControlBlock;
import org.weftsim.memory.Pool;
import org.weftsim.spi.Events;

/**
 * Undoes one unit's events: sends their anti-messages, restores a log, and coasts forward from it.
 * What that brings about for other units waits on the {@link RollbackStack}.
 */
@Contended
public final class UnitRollback {
  private final WorkerContext worker;
  private final Pool pool;
  private final PendingEvents pending;
  private final TimeWarpCounts counts;
  private final LoadSamples samples;
  private final DanglingReferenceGuard guard;
  private final RollbackStack stack;
  private final History history;
  private final Restorer restorer;
  private final RendezvousHooks protocol;
  private final CrossStateHooks crossState;
  private final VersionHooks versions;

  /** Creates one for a worker. */
  public UnitRollback(
      TimeWarpContext warp,
      History history,
      UnitHooks units,
      RendezvousHooks protocol,
      CrossStateHooks crossState,
      VersionHooks versions) {
    this.worker = warp.worker();
    this.pool = worker.view().pool();
    this.pending = worker.pending();
    this.counts = warp.counts();
    this.samples = warp.samples();
    this.guard = warp.guard();
    this.stack = warp.stack();
    this.history = history;
    this.restorer = new Restorer(warp, units);
    this.protocol = protocol;
    this.crossState = crossState;
    this.versions = versions;
  }

  /** Undoes the events of the unit with a row, from a slot's key on. It has passed that key. */
  @DontInline
  public void undo(long row, long from) {
    restorer.begin(row);
    int undone = 0;
    boolean allocated = false;
    // What one member has allocated, another may have given away.
    boolean exported = LpControlBlock.has(row, LpControlBlock.GROUP);
    boolean logged;
    long slot;
    do {
      int event = LpControlBlock.last(row);
      slot = pool.addressOf(event);
      logged = Slot.has(slot, Slot.LOGGED);
      allocated |= Slot.has(slot, Slot.ALLOCATES);
      undone += Slot.has(slot, Slot.VISIT) ? 0 : 1;
      exported |= undoOne(event, slot, row);
    } while (history.hasPassed(row, from));
    guard.undone(row, allocated, exported);
    restorer.restore(row, slot, logged);
    counts.rollbacks++;
    counts.undone += undone;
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
      worker.runner().addUnfinished(1);
    }
    if (Slot.has(slot, Slot.SUSPENDS)) {
      crossState.undone(event);
    }
    boolean exported = recall(slot);
    exported |= versions.undo(event);
    history.remove(event, slot, row);
    if (!Slot.has(slot, Slot.VISIT)) {
      pending.add(event, slot);
      return exported;
    }
    // A visit never runs twice: its event sends a new one, after the anti-message for this.
    Slot.set(slot, Slot.AWAITS_ANTI);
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
      exported |= visit || (Slot.target(sent) != lp && guard.refersInto(sent, lp));
      if (visit) {
        samples.met(lp, Slot.target(sent), -1);
      }
      int receiver = worker.placement().workerOf(Slot.target(sent));
      if (receiver == worker.id()) {
        Slot.set(sent, visit ? Slot.ORPHAN : 0);
        stack.annihilate(event);
      } else {
        guard.count(1);
        worker.channels().signal(receiver, Signal.ANTI, event, 0, sent);
      }
      counts.antiMessages++;
      event = Slot.sibling(sent);
    }
    return exported;
  }
}
