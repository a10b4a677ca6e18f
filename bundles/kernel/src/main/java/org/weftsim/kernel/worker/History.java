package org.weftsim.kernel.worker;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;
import org.weftsim.kernel.event.Pending;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.host.Effects;
import org.weftsim.kernel.host.Printout;
import org.weftsim.kernel.host.Transcript;
import org.weftsim.kernel.lp.Annex;
import org.weftsim.kernel.plugin.Recovery;
import org.weftsim.memory.LongStack;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Stock;
import org.weftsim.spi.Events;
import org.weftsim.spi.Key;
import org.weftsim.spi.internal.GroupLogs;

/**
 * All that a worker keeps so that events can be undone, and its end in fossil collection.
 *
 * <p>A unit's events form <em>chains</em>: the first of a chain has a log, and each later one links
 * to the one before. A rollback may coast through committed events, so a chain is freed only when
 * the event that closes it commits.
 */
@Contended
final class History {
  private static final int UNUSUAL = Slot.CANCELLED | Slot.PRINTS | Slot.SUSPENDS | Slot.LARGE;

  private final Stock view;
  private final Pool pool;
  private final Recovery recovery;
  private final Groups groups;
  private final Placement placement;
  private final int id;
  private final Tally tally;
  private final Pending pending;
  private final @Nullable Audit audit;
  private final Ledger ledger;
  private final Versioning versioning;

  /** Void visits. A cascade may still name one, so they are freed at the next commit. */
  private final LongStack limbo = new LongStack();

  private final Cancellations cancellations;
  private final Map<Integer, Printout> printouts = new HashMap<>();
  private final List<Transcript.Entry> committedOutput = new ArrayList<>();

  History(Parts parts) {
    this.view = parts.view();
    this.pool = view.pool();
    this.recovery = parts.recovery();
    this.groups = parts.groups();
    this.placement = parts.placement();
    this.id = parts.id();
    this.tally = parts.tally();
    this.pending = parts.pending();
    this.audit = parts.audit();
    this.versioning = parts.versioning();
    this.ledger = new Ledger(pool);
    this.cancellations = new Cancellations(pool, parts.pending());
  }

  Ledger ledger() {
    return ledger;
  }

  /**
   * Enters an event that is about to run on the bound LP, in its unit's row, with a log if one is
   * due.
   *
   * @throws OutOfRoom if there is no room for the log; the event has not been entered then
   */
  void open(int event, long slot, long row) {
    int sinceLog = Annex.sinceLog(row);
    if (Annex.has(row, Annex.GROUP)) {
      logMember(slot, sinceLog == 0);
    } else if (sinceLog == 0) {
      recovery.watch(row);
      Slot.setLog(slot, Annex.has(row, Annex.SPARE_LOG) ? Annex.spareLog(row) : recovery.take());
    }
    Slot.set(slot, sinceLog == 0 ? Slot.EXECUTED | Slot.LOGGED : Slot.EXECUTED);
    Slot.setPrevious(slot, Annex.last(row));
    Slot.clearSent(slot);
    Annex.clear(row, Annex.SPARE_LOG | Annex.STUCK);
    Annex.setLast(row, event, Slot.time(slot));
    Annex.setSinceLog(row, sinceLog + 1);
    tally.digest += counts(slot) ? Slot.hash(slot) : 0;
    ledger.append(event, slot);
    if (audit != null) {
      audit.noteBefore(slot);
    }
  }

  private void logMember(long slot, boolean startsChain) {
    GroupLogs logs = groups.of(view.row()).logs;
    int member = groups.memberNumber(view.row());
    if (startsChain) {
      Slot.setLog(slot, logs.take(member));
    } else {
      logs.beforeChange(member);
    }
  }

  /** Records the rarer effects of an event on its own LP. */
  void record(int event, long slot, Effects effects) {
    Slot.set(slot, effects.flags() & ~Slot.CANCELS);
    cancel(event, slot, effects.cancelled());
    if (Slot.has(slot, Slot.PRINTS)) {
      printouts.put(event, effects.printout());
      tally.bytes += effects.printout().size();
    }
  }

  /** Cancels, in the name of an event or visit, those of the timers that belong to its unit. */
  void cancel(int event, long slot, LongStack timers) {
    int own = Slot.target(slot);
    IntPredicate unit =
        lp -> lp == own || (placement.workerOf(lp) == id && groups.areTied(own, lp));
    if (cancellations.apply(event, unit, timers)) {
      Slot.set(slot, Slot.CANCELS);
    }
  }

  /**
   * Hears that another LP's event has set a timer on an LP. If the visit is undone, the timer stays
   * until its anti-message comes, and a new one would get the same name; so that taints the unit.
   */
  void timerLeftOn(int lp) {
    long row = groups.presentRowOf(lp);
    if (isUncommitted(Annex.last(row), row) && Slot.has(last(row), Slot.VISIT)) {
      Slot.set(last(row), Slot.ALLOCATES);
    }
  }

  /** Returns whether a unit has run an event that does not precede the given one. */
  boolean hasPassed(long row, long slot) {
    return Slot.time(slot) <= Annex.lastTime(row)
        && isUncommitted(Annex.last(row), row)
        && !Slot.precedes(pool.addressOf(Annex.last(row)), slot);
  }

  /** Returns the slot of a unit's last event, if that {@link #hasPassed} any. */
  long last(long row) {
    return pool.addressOf(Annex.last(row));
  }

  /**
   * Returns whether what a unit remembers as its last event is in the history. If that has been
   * freed, its slot can only be in the history again as another unit's.
   */
  private boolean isUncommitted(int event, long row) {
    return ledger.holds(event) && groups.rowOf(pool.addressOf(event)) == row;
  }

  private static boolean counts(long slot) {
    return !Slot.has(slot, Slot.CANCELLED | Slot.VISIT);
  }

  /** Makes an event or visit void that is not in the history. */
  void annihilate(int event, long slot) {
    if (Slot.has(slot, Slot.IN_LIMBO)) {
      limbo.push(slot);
      return;
    }
    if (Slot.has(slot, Slot.CANCELLED)) {
      cancellations.forget(event);
    }
    pending.annihilate(event);
  }

  /** Ends a unit's chain with the event that has just run, if the saving policy says so. */
  void close(int event, long slot, long row) {
    if (Annex.has(row, Annex.GROUP)) {
      closeGroup(slot, row);
    } else if (recovery.shouldLog(recovery.boundLp())) {
      forceLog(slot, row);
      if (Slot.has(slot, Slot.LOGGED) && !Slot.has(slot, UNUSUAL)) {
        ledger.makeSelfContained(event, slot, Annex.index(row));
      }
    }
  }

  private void closeGroup(long slot, long row) {
    if (recovery.shouldLog(groups.of(row))) {
      forceLog(slot, row);
    }
  }

  /** Ends a unit's chain if it has one that is open, and frees it if it has committed. */
  void endChain(long row) {
    if (Annex.sinceLog(row) == 0) {
      return;
    }
    if (ledger.holds(Annex.last(row))) {
      forceLog(last(row), row);
    } else {
      freeChain(last(row), row);
      Annex.setSinceLog(row, 0);
    }
  }

  /** Ends a unit's chain with its last event, so that the next one takes a log. */
  void forceLog(long slot, long row) {
    Slot.set(slot, Slot.CLOSES);
    Annex.setSinceLog(row, 0);
  }

  /** Takes a unit's last event out, with what was recorded of it. Its log is the caller's. */
  void remove(int event, long slot, long row) {
    if (Slot.has(slot, Slot.CANCELS)) {
      cancellations.undo(event);
    }
    if (Slot.has(slot, Slot.PRINTS)) {
      printouts.remove(event);
    }
    ledger.remove(Slot.position(slot));
    tally.digest -= counts(slot) ? Slot.hash(slot) : 0;
    int previous = Slot.previous(slot);
    boolean kept = !Slot.has(slot, Slot.LOGGED) || isUncommitted(previous, row);
    Annex.setLast(row, kept ? previous : Events.NONE, Slot.time(slot));
    Slot.clear(slot, Slot.OF_EXECUTION);
  }

  /** Commits the events below a GVT, and returns their output for the caller to take away. */
  List<Transcript.Entry> commit(Key gvt, IntConsumer onceSuspended) {
    while (!limbo.isEmpty()) {
      Slot.free(pool, limbo.pop());
    }
    cancellations.commit(gvt);
    double time = gvt.time();
    for (int position = ledger.head(), tail = ledger.tail(); position < tail; position++) {
      int event = ledger.event(position);
      if (ledger.time(position) <= time && event != Events.NONE) {
        long slot = pool.addressOf(event);
        if (ledger.time(position) < time || Slot.precedes(slot, gvt)) {
          if (ledger.isSelfContained(position)) {
            tally.commit(ledger.time(position));
            recovery.release(ledger.index(position), ledger.log(position));
            Slot.freeSmall(pool, slot, ledger.lines(position));
          } else {
            commit(event, slot, onceSuspended);
          }
          ledger.remove(position);
        }
      }
    }
    ledger.trim();
    return committedOutput;
  }

  private void commit(int event, long slot, IntConsumer onceSuspended) {
    if (counts(slot)) {
      tally.commit(Slot.time(slot));
    }
    if (Slot.has(slot, Slot.SUSPENDS)) {
      onceSuspended.accept(event);
    }
    if (Slot.has(slot, Slot.PRINTS)) {
      Printout printout = Objects.requireNonNull(printouts.remove(event));
      committedOutput.add(new Transcript.Entry(Slot.key(slot), printout));
    }
    if (Slot.has(slot, Slot.CLOSES)) {
      freeChain(slot, groups.rowOf(slot));
    }
  }

  /** Frees all that is kept for an LP whose events have all committed, so its stock may change. */
  void forget(long row) {
    if (Annex.has(row, Annex.WATCHED | Annex.GROUPED)) {
      forgetLogs(row);
    }
  }

  private void forgetLogs(long row) {
    if (Annex.has(row, Annex.GROUPED)) {
      // No replay of its group could find the LP as it was.
      endChain(groups.of(row).row);
      Annex.clear(groups.of(row).row, Annex.STUCK);
    }
    if (!Annex.has(row, Annex.WATCHED)) {
      return;
    }
    endChain(row);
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
      free(slot);
      slot = previous;
    }
    if (Annex.has(row, Annex.GROUP)) {
      groups.of(row).logs.releaseOldest();
    } else {
      recovery.release(Annex.index(row), Slot.log(slot));
    }
    free(slot);
  }

  private void free(long slot) {
    versioning.forget(slot);
    Slot.free(pool, slot);
  }
}
