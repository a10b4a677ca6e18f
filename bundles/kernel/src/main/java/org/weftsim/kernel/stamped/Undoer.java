package org.weftsim.kernel.stamped;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.weftsim.jit.DontInline;
import org.weftsim.kernel.event.Slot;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Stock;

/** Undoes executions for one worker: its own unfinished one, or in a standstill anybody's. */
final class Undoer implements Execution.Undoing {
  private static final Comparator<Execution> BY_KEY =
      (one, other) -> one.slot == other.slot ? 0 : Slot.precedes(one.slot, other.slot) ? -1 : 1;

  /** The entries that have to be touched again, and the events that will be withdrawn. */
  private static final class Spoiled implements Execution.TouchTest {
    /** For each of their addresses, whether a read conflicts too. */
    private final Map<Long, Boolean> written = new HashMap<>();

    /** Most executions are unaffected, and this tells so without a look at the map. */
    private long filter;

    void add(long address, boolean write) {
      filter |= bitOf(address);
      written.merge(address, write, Boolean::logicalOr);
    }

    @Override
    public boolean test(long address, boolean write) {
      Boolean wasWritten = (filter & bitOf(address)) == 0 ? null : written.get(address);
      return wasWritten != null && (wasWritten || write);
    }

    private static long bitOf(long address) {
      return 1L << (address / Long.SIZE);
    }
  }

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
    Spoiled spoiled = new Spoiled();
    spoiled.add(entry, write);
    List<Execution> doomed = new ArrayList<>();
    for (Execution later : after(slot)) {
      if (spoiled.test(later.slot, true) || later.anyTouch(spoiled)) {
        doomed.add(later);
        later.forEachSent(sent -> spoiled.add(sent, true));
        later.forEachTouch(spoiled::add);
      }
    }
    doomed.reversed().forEach(this::undoFinished);
    StampTable.lower(entry, slot, write);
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
    execution.forEachTouch(
        (entry, write) -> {
          if (write) {
            StampTable.lower(entry, execution.slot, true);
          }
        });
    undo(execution, false);
  }

  /** Undoes an execution, and makes its event pending again. */
  @DontInline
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
