package org.weftsim.kernel.timewarp;

import org.weftsim.jit.DontInline;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.exec.WorkerContext;
import org.weftsim.kernel.lp.LpControlBlock;
import org.weftsim.memory.LongStack;
import org.weftsim.memory.Overdraft;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Stock;
import org.weftsim.run.RunFailure;
import org.weftsim.spi.LpHistory;

/** Brings a unit's stocks back to where a rollback has left its history. */
final class Restorer {
  private final WorkerContext worker;
  private final TimeWarpContext warp;
  private final UnitHooks units;
  private final Stock view;
  private final Pool pool;

  /** The logs of the events that have been undone, newest first. */
  private final LongStack passed = new LongStack();

  private final LongStack toReplay = new LongStack();

  Restorer(TimeWarpContext warp, UnitHooks units) {
    WorkerContext worker = warp.worker();
    this.units = units;
    this.worker = worker;
    this.warp = warp;
    this.view = worker.view();
    this.pool = view.pool();
  }

  void begin(long row) {
    passed.clear();
    if (LpControlBlock.has(row, LpControlBlock.SPARE_LOG)) {
      passed.push(LpControlBlock.spareLog(row));
    }
    LpControlBlock.clear(row, LpControlBlock.SPARE_LOG | LpControlBlock.STUCK);
  }

  void passLog(long log) {
    passed.push(log);
  }

  /**
   * Restores a unit, given the earliest event that has been undone. If that had a log, the log then
   * serves the next event. If not, the unit coasts forward from the start of its chain.
   */
  void restore(long row, long undone, boolean logged) {
    // Speculation may have filled the memory, and a replay makes its values again.
    try (Overdraft _ = Overdraft.open()) {
      restoreAndCoast(row, undone, logged);
    }
  }

  private void restoreAndCoast(long row, long undone, boolean logged) {
    long first = logged ? undone : gatherChain(row);
    LpControlBlock.setSinceLog(row, toReplay.size());
    LpHistory unit;
    if (LpControlBlock.has(row, LpControlBlock.GROUP)) {
      UnitHooks.GroupUnit group = units.of(row);
      group.logs().restore(Slot.log(first), !logged);
      unit = group;
    } else {
      view.bind(Slot.target(first));
      restoreLp(logged ? passed.pop() : Slot.log(first));
      if (logged) {
        LpControlBlock.setSpareLog(row, Slot.log(first));
      }
      unit = worker.saver().boundLp();
    }
    while (!toReplay.isEmpty()) {
      replay(toReplay.pop());
    }
    worker.saver().rolledBack(unit);
  }

  /** Returns the first event of a unit's last chain, all of which is then to be replayed. */
  private long gatherChain(long row) {
    long slot = pool.addressOf(LpControlBlock.last(row));
    toReplay.push(slot);
    while (!Slot.has(slot, Slot.LOGGED)) {
      slot = pool.addressOf(Slot.previous(slot));
      toReplay.push(slot);
    }
    return slot;
  }

  @DontInline
  private void restoreLp(long log) {
    worker.saver().restore(log);
    for (int i = 0; i < passed.size(); i++) {
      worker.saver().discard(LpControlBlock.index(view.row()), passed.get(i));
    }
  }

  @DontInline
  private void replay(long slot) {
    if (Slot.has(slot, Slot.CANCELLED)) {
      return;
    }
    warp.counts().replayed++;
    view.bind(Slot.target(slot));
    Throwable thrown = worker.runner().coast(slot);
    ReplayAudit audit = warp.audit();
    if (thrown == null && (audit == null || audit.isAsAfter(slot, worker.runner().effects()))) {
      return;
    }
    worker.run().signals().rethrow();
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
