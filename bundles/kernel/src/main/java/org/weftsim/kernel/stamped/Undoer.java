package org.weftsim.kernel.stamped;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.weftsim.kernel.event.Slot;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Stock;

/** Undoes executions for one worker: its own unfinished one, or in a standstill anybody's. */
final class Undoer implements Execution.Undoing {
  private static final Comparator<Execution> BY_KEY =
      (one, other) -> one.slot == other.slot ? 0 : Slot.precedes(one.slot, other.slot) ? -1 : 1;

  private final StampedWindow window;
  private final Stock view;
  private final Pool pool;
  private final StampedCounts counts;

  Undoer(StampedWindow window, Stock view, StampedCounts counts) {
    this.window = window;
    this.view = view;
    this.pool = view.pool();
    this.counts = counts;
  }

  /**
   * Clears the way for an event's touch. It undoes the later executions that the touch conflicts
   * with, those that conflict with these in turn, and those that these have sent.
   */
  void makeWay(long slot, long entry, boolean write) {
    // For each entry that has to be touched again, whether that is for a write.
    Map<Long, Boolean> spoiled = new HashMap<>();
    spoiled.put(entry, write);
    Set<Long> orphans = new HashSet<>();
    List<Execution> doomed = new ArrayList<>();
    for (Execution later : after(slot)) {
      if (orphans.contains(later.slot)
          || later.anyTouch((touched, wrote) -> conflicts(spoiled, touched, wrote))) {
        doomed.add(later);
        later.forEachSent(orphans::add);
        later.anyTouch(
            (touched, wrote) -> {
              spoiled.merge(touched, wrote, Boolean::logicalOr);
              return false;
            });
      }
    }
    doomed.reversed().forEach(this::undoFinished);
    StampTable.lower(entry, slot, write);
  }

  private static boolean conflicts(Map<Long, Boolean> spoiled, long entry, boolean write) {
    Boolean written = spoiled.get(entry);
    return written != null && (written || write);
  }

  /** Undoes all that has run after an event. */
  void undoAfter(long slot) {
    after(slot).reversed().forEach(this::undoFinished);
  }

  private List<Execution> after(long slot) {
    List<Execution> later = new ArrayList<>();
    window.logs().forEach(log -> log.findAfter(slot, later));
    later.sort(BY_KEY);
    return later;
  }

  /** All later executions that conflict with this one must have been undone. */
  private void undoFinished(Execution execution) {
    execution.anyTouch(
        (entry, write) -> {
          if (write) {
            StampTable.lower(entry, execution.slot, true);
          }
          return false;
        });
    undo(execution, false);
  }

  /** Undoes an execution, and makes its event pending again. */
  void undo(Execution execution, boolean failed) {
    execution.undo(view, this);
    window.agenda(execution.home).add(execution.slot, failed, pool);
    execution.slot = 0;
    counts.undone++;
  }

  @Override
  public void sent(long slot) {
    window.agendaOf(Slot.target(slot)).withdraw(slot, pool);
  }

  @Override
  public void setTimer(int lp, long count) {
    window.agendaOf(lp).withdrawTimer(lp, count, pool);
  }

  @Override
  public void cancelled(long copy) {
    window.agendaOf(Slot.target(copy)).add(copy, pool);
  }

  @Override
  public void finished(int lp) {
    window.agendaOf(lp).addUnfinished(1, pool);
  }
}
