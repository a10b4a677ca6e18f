package org.weftsim.kernel.timewarp;

import java.util.function.IntPredicate;
import jdk.internal.vm.annotation.Contended;
import org.weftsim.jit.DontInline;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.lp.LpControlBlock;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Rows;
import org.weftsim.memory.Stock;
import org.weftsim.spi.Events;

/** Carries a rollback through, from its straggler to the last unit of this worker that it hits. */
@Contended
public final class Rollback {
  private final Stock view;
  private final Pool pool;
  private final TimeWarpCounts counts;
  private final RollbackStack stack;
  private final History history;
  private final UnitRollback unitRollback;
  private final UnitHooks units;
  private final GroupHooks groups;
  private final RendezvousHooks protocol;

  Rollback(TimeWarpContext warp, History history, UnitRollback unitRollback, Hooks hooks) {
    this.view = warp.worker().view();
    this.pool = view.pool();
    this.counts = warp.counts();
    this.stack = warp.stack();
    this.history = history;
    this.unitRollback = unitRollback;
    this.units = hooks.units();
    this.groups = hooks.groups();
    this.protocol = hooks.protocol();
  }

  /**
   * Undoes the events of an event's unit from its key on. The unit has passed it, and is not lent.
   */
  @DontInline
  void undoFrom(long slot) {
    long before = counts.undone;
    undoStraggled(slot);
    if (counts.causes != null) {
      counts.causes.count(slot, Rows.rootType(view.row(Slot.target(slot))), counts.undone - before);
    }
    runCascade();
  }

  /** Undoes an event, if it is still in the history, as soon as its LP allows. */
  void undo(int event) {
    stack.undo(event);
    runCascade();
  }

  /** Undoes every uncommitted event. No LP may be blocked. */
  void undoAll() {
    ProcessedEvents processed = history.processed();
    // In this order each LP is restored once: its first entry takes the later ones with it.
    for (int position = processed.head(); position < processed.tail(); position++) {
      if (processed.event(position) != Events.NONE) {
        long slot = pool.addressOf(processed.event(position));
        enterPhase(slot, _ -> true);
        unitRollback.undo(units.rowOf(slot), slot);
      }
    }
    processed.trim();
    runCascade();
  }

  /** Carries out the anti-messages that are due, and those that they bring about. */
  @DontInline
  void runCascade() {
    while (!stack.isEmpty()) {
      long token = stack.pop();
      long slot = pool.addressOf(RollbackStack.event(token));
      if (RollbackStack.annihilates(token) && Slot.has(slot, Slot.VISIT)) {
        Slot.set(slot, Slot.ORPHAN);
      }
      if (Slot.has(slot, Slot.EXECUTED)) {
        if (!mayUndo(token, slot)) {
          continue;
        }
        undoStraggled(slot);
      }
      if (RollbackStack.annihilates(token)) {
        history.annihilate(RollbackStack.event(token), slot);
      }
    }
  }

  /** Returns whether a token may be carried out now. If not, the protocol holds it back. */
  private boolean mayUndo(long token, long slot) {
    return enterPhase(slot, unit -> protocol.admitUndo(token, unit))
        && (!LpControlBlock.has(units.rowOf(slot), LpControlBlock.BLOCKED)
            || protocol.admitUndo(token, units.unitOf(slot)));
  }

  private boolean enterPhase(long slot, IntPredicate leave) {
    return !isGrouped(slot) || groups.isInPhase(slot) || groups.enter(slot, leave);
  }

  private void undoStraggled(long from) {
    if (isGrouped(from)) {
      groups.countStraggler(from);
    }
    unitRollback.undo(units.rowOf(from), from);
  }

  private boolean isGrouped(long slot) {
    return LpControlBlock.has(view.row(Slot.target(slot)), LpControlBlock.GROUPED);
  }
}
