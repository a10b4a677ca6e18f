package org.weftsim.kernel.worker;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import jdk.internal.vm.annotation.Contended;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.host.Effects;
import org.weftsim.kernel.host.Printout;
import org.weftsim.kernel.host.Transcript;
import org.weftsim.kernel.lp.Annex;
import org.weftsim.kernel.plugin.Recovery;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Stock;
import org.weftsim.spi.Events;
import org.weftsim.spi.Key;

/**
 * All that a worker keeps so that events can be undone, and its end in fossil collection.
 *
 * <p>An LP's events form <em>chains</em>: the first of a chain has a log, and each later one links
 * to the one before. A rollback may coast through committed events, so a chain is freed only when
 * the event that closes it commits.
 */
@Contended
final class History {
  private final Stock view;
  private final Pool pool;
  private final Recovery recovery;
  private final Tally tally;
  private final Ledger ledger;
  private final Cancellations cancellations;
  private final Map<Integer, Printout> printouts = new HashMap<>();
  private final List<Transcript.Entry> committedOutput = new ArrayList<>();

  History(Parts parts) {
    this.view = parts.view();
    this.pool = view.pool();
    this.recovery = parts.recovery();
    this.tally = parts.tally();
    this.ledger = new Ledger(pool);
    this.cancellations = new Cancellations(pool, parts.pending());
  }

  Ledger ledger() {
    return ledger;
  }

  /**
   * Enters an event that is about to run on the bound LP, with a log if one is due.
   *
   * @throws OutOfRoom if there is no room for the log; the event has not been entered then
   */
  void open(int event, long slot, long row) {
    int sinceLog = Annex.sinceLog(row);
    int flags = Slot.EXECUTED;
    if (sinceLog == 0) {
      if (!Annex.has(row, Annex.WATCHED)) {
        Annex.set(row, recovery.observes() ? Annex.WATCHED | Annex.OBSERVED : Annex.WATCHED);
      }
      Slot.setLog(slot, Annex.has(row, Annex.SPARE_LOG) ? Annex.spareLog(row) : recovery.take());
      flags |= Slot.LOGGED;
    }
    Slot.set(slot, flags);
    Slot.setPrevious(slot, Annex.last(row));
    Slot.setFirstSent(slot, Events.NONE);
    Annex.clear(row, Annex.SPARE_LOG | Annex.STUCK);
    Annex.setLast(row, event, Slot.time(slot));
    Annex.setSinceLog(row, sinceLog + 1);
    Annex.addUncommitted(row, 1);
    ledger.append(event, slot);
  }

  /** Records the rarer effects of an event, and returns the flags of those that there were. */
  int record(int event, int lp, Effects effects) {
    int flags = effects.flags();
    if ((flags & Slot.CANCELS) != 0 && !cancellations.apply(event, lp, effects.cancelled())) {
      flags &= ~Slot.CANCELS;
    }
    if ((flags & Slot.PRINTS) != 0) {
      printouts.put(event, effects.printout());
      tally.bytes += effects.printout().size();
    }
    return flags;
  }

  /** Ends the bound LP's chain with the event that has just run, if the saving policy says so. */
  void close(long slot, long row) {
    if (recovery.shouldLog()) {
      Slot.set(slot, Slot.CLOSES);
      Annex.setSinceLog(row, 0);
    }
  }

  /** Takes an LP's last event out, with what was recorded of it. Its log is the caller's. */
  void remove(int event, long slot, long row) {
    if (Slot.has(slot, Slot.CANCELS)) {
      cancellations.undo(event);
    }
    if (Slot.has(slot, Slot.PRINTS)) {
      printouts.remove(event);
    }
    ledger.remove(Slot.position(slot));
    Annex.addUncommitted(row, -1);
    Annex.setLast(row, Slot.previous(slot), Slot.time(slot));
    Slot.clear(slot, Slot.OF_EXECUTION);
  }

  /** Commits the events below a GVT, and returns their output for the caller to take away. */
  List<Transcript.Entry> commit(Key gvt) {
    cancellations.commit(gvt);
    double time = gvt.time();
    for (int position = ledger.head(), tail = ledger.tail(); position < tail; position++) {
      int event = ledger.event(position);
      if (ledger.time(position) <= time && event != Events.NONE) {
        long slot = pool.addressOf(event);
        if (ledger.time(position) < time || Slot.precedes(slot, gvt)) {
          ledger.remove(position);
          commit(event, slot);
        }
      }
    }
    ledger.trim();
    return committedOutput;
  }

  private void commit(int event, long slot) {
    if (!Slot.has(slot, Slot.CANCELLED)) {
      tally.commit(slot);
    }
    if (Slot.has(slot, Slot.PRINTS)) {
      Printout printout = Objects.requireNonNull(printouts.remove(event));
      committedOutput.add(new Transcript.Entry(Slot.key(slot), printout));
    }
    long row = view.row(Slot.target(slot));
    Annex.addUncommitted(row, -1);
    if (Slot.has(slot, Slot.CLOSES)) {
      freeChain(slot, row);
    }
  }

  /** Frees all that is kept for an LP whose events have all committed, so its stock may change. */
  void forget(long row) {
    if (!Annex.has(row, Annex.WATCHED)) {
      return;
    }
    if (Annex.sinceLog(row) > 0) {
      freeChain(pool.addressOf(Annex.last(row)), row);
      Annex.setSinceLog(row, 0);
    }
    if (Annex.has(row, Annex.SPARE_LOG)) {
      recovery.release(Annex.index(row), Annex.spareLog(row));
    }
    recovery.reset(Annex.index(row));
    Annex.clear(row, Annex.WATCHED | Annex.OBSERVED | Annex.SPARE_LOG | Annex.STUCK);
  }

  private void freeChain(long last, long row) {
    long slot = last;
    while (!Slot.has(slot, Slot.LOGGED)) {
      long previous = pool.addressOf(Slot.previous(slot));
      Slot.free(pool, slot);
      slot = previous;
    }
    recovery.release(Annex.index(row), Slot.log(slot));
    Slot.free(pool, slot);
  }
}
