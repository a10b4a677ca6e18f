package org.weftsim.kernel.timewarp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntConsumer;
import jdk.internal.vm.annotation.Contended;
import org.weftsim.jit.DontInline;
import org.weftsim.kernel.event.PendingEvents;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.exec.EventOutput;
import org.weftsim.kernel.exec.EventTotals;
import org.weftsim.kernel.exec.LocalGarbage;
import org.weftsim.kernel.exec.OrderedOutput;
import org.weftsim.kernel.exec.WorkerContext;
import org.weftsim.kernel.lp.LpControlBlock;
import org.weftsim.kernel.lp.Placement;
import org.weftsim.kernel.plugin.StateSaver;
import org.weftsim.memory.LongStack;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Stock;
import org.weftsim.spi.Events;
import org.weftsim.spi.GroupLogs;
import org.weftsim.spi.Key;

/**
 * All that a worker keeps so that events can be undone, and its end in fossil collection.
 *
 * <p>A unit's events form <em>chains</em>: the first of a chain has a log, and each later one links
 * to the one before. A rollback may coast through committed events, so a chain is freed only when
 * the event that closes it commits.
 */
@Contended
public final class History {
  private static final int UNUSUAL = Slot.CANCELLED | Slot.PRINTS | Slot.SUSPENDS | Slot.LARGE;

  private final Stock view;
  private final Pool pool;
  private final StateSaver saver;
  private final LocalGarbage garbage;
  private final UnitHooks units;
  private final Placement placement;
  private final int id;
  private final TimeWarpCounts counts;
  private final EventTotals committed;
  private final PendingEvents pending;
  private final ProcessedEvents processed;
  private final VersionHooks versions;

  /** Void visits. A cascade may still name one, so they are freed at the next commit. */
  private final LongStack voidVisits = new LongStack();

  private final Cancellations cancellations;
  private final Map<Integer, EventOutput> outputs = new HashMap<>();
  private final List<OrderedOutput.Entry> committedOutput = new ArrayList<>();
  private long outputRoom;

  public History(TimeWarpContext warp, UnitHooks units, VersionHooks versions) {
    WorkerContext worker = warp.worker();
    this.view = worker.view();
    this.pool = view.pool();
    this.saver = worker.saver();
    this.garbage = worker.garbage();
    this.units = units;
    this.placement = worker.placement();
    this.id = worker.id();
    this.counts = warp.counts();
    this.committed = worker.committed();
    this.pending = worker.pending();
    this.versions = versions;
    // As much again may have committed, and wait for the other workers.
    this.outputRoom = worker.outputAllowance() / 2;
    this.processed = new ProcessedEvents(pool);
    this.cancellations = new Cancellations(pool, worker.pending());
  }

  ProcessedEvents processed() {
    return processed;
  }

  /**
   * Enters an event that is about to run on the bound LP, in its unit's row, with a log if one is
   * due.
   *
   * @throws OutOfRoom if there is no room for the log; the event has not been entered then
   */
  @DontInline
  public void open(int event, long slot, long row) {
    int sinceLog = LpControlBlock.sinceLog(row);
    if (LpControlBlock.has(row, LpControlBlock.GROUP)) {
      logMember(slot, sinceLog == 0);
    } else if (sinceLog == 0) {
      Slot.setLog(
          slot,
          LpControlBlock.has(row, LpControlBlock.SPARE_LOG)
              ? LpControlBlock.spareLog(row)
              : takeLog(slot, row));
    }
    Slot.set(slot, sinceLog == 0 ? Slot.EXECUTED | Slot.LOGGED : Slot.EXECUTED);
    Slot.setPrevious(slot, LpControlBlock.last(row));
    Slot.clearSent(slot);
    LpControlBlock.clear(row, LpControlBlock.SPARE_LOG | LpControlBlock.STUCK);
    LpControlBlock.setLast(row, event, Slot.time(slot));
    LpControlBlock.setSinceLog(row, sinceLog + 1);
    if (isEvent(slot)) {
      committed.addToDigest(slot, 1);
    }
    processed.append(event, slot);
  }

  /** No replay passes from one chain to the next, so this is the place for a local collection. */
  private long takeLog(long slot, long row) {
    if (isEvent(slot) && !LpControlBlock.has(row, LpControlBlock.GROUPED)) {
      garbage.collectIfDue();
    }
    saver.watch(row);
    return saver.take();
  }

  private void logMember(long slot, boolean startsChain) {
    GroupLogs logs = units.of(view.row()).logs();
    int member = units.memberNumber(view.row());
    if (startsChain) {
      Slot.setLog(slot, logs.take(member));
    } else {
      logs.beforeChange(member);
    }
  }

  /** Keeps an event's output until it commits. */
  void print(int event, long slot, EventOutput output) {
    Slot.set(slot, Slot.PRINTS);
    outputs.put(event, output);
    counts.bytes += output.footprint();
    outputRoom -= output.footprint();
  }

  /** Returns whether so much output waits that no further event may run until some commits. */
  boolean isFullOfOutput() {
    return outputRoom < 0;
  }

  private EventOutput takeOutput(int event) {
    EventOutput output = Objects.requireNonNull(outputs.remove(event));
    outputRoom += output.footprint();
    return output;
  }

  /** Cancels a timer in the name of an event or visit, if it belongs to the unit of that. */
  public void cancel(int event, long slot, int lp, long count) {
    int own = Slot.target(slot);
    boolean inUnit = lp == own || (placement.workerOf(lp) == id && units.areJoined(own, lp));
    if (inUnit && cancellations.apply(event, lp, count)) {
      Slot.set(slot, Slot.CANCELS);
    }
  }

  /**
   * Hears that another LP's event has set a timer on an LP. If the visit is undone, the timer stays
   * until its anti-message comes, and a new one would get the same name; so the {@link
   * DanglingReferenceGuard} marks the unit.
   */
  void timerLeftOn(int lp) {
    long row = units.presentRowOf(lp);
    if (isUncommitted(LpControlBlock.last(row), row) && Slot.has(last(row), Slot.VISIT)) {
      Slot.set(last(row), Slot.ALLOCATES);
    }
  }

  /** Returns whether a unit has run an event that does not precede the given one. */
  public boolean hasPassed(long row, long slot) {
    return Slot.time(slot) <= LpControlBlock.lastTime(row)
        && isUncommitted(LpControlBlock.last(row), row)
        && !Slot.precedes(pool.addressOf(LpControlBlock.last(row)), slot);
  }

  /** Returns the slot of a unit's last event, if that {@link #hasPassed} any. */
  public long last(long row) {
    return pool.addressOf(LpControlBlock.last(row));
  }

  /**
   * Returns whether what a unit remembers as its last event is in the history. If that has been
   * freed, its slot can only be in the history again as another unit's.
   */
  private boolean isUncommitted(int event, long row) {
    return processed.holds(event) && units.rowOf(pool.addressOf(event)) == row;
  }

  private static boolean isEvent(long slot) {
    return !Slot.has(slot, Slot.CANCELLED | Slot.VISIT);
  }

  /** Makes an event or visit void that is not in the history. */
  void annihilate(int event, long slot) {
    if (Slot.has(slot, Slot.AWAITS_ANTI)) {
      voidVisits.push(slot);
      return;
    }
    if (Slot.has(slot, Slot.CANCELLED)) {
      cancellations.forget(event);
    }
    pending.annihilate(event);
  }

  /** Ends a unit's chain with the event that has just run, if the saving policy says so. */
  void close(int event, long slot, long row) {
    if (LpControlBlock.has(row, LpControlBlock.GROUP)) {
      closeGroup(slot, row);
    } else if (saver.shouldLog(saver.boundLp())) {
      forceLog(slot, row);
      if (Slot.has(slot, Slot.LOGGED) && !Slot.has(slot, UNUSUAL)) {
        processed.makeSelfContained(event, slot, LpControlBlock.index(row));
      }
    }
  }

  private void closeGroup(long slot, long row) {
    if (saver.shouldLog(units.of(row))) {
      forceLog(slot, row);
    }
  }

  /** Ends a unit's chain if it has one that is open, and frees it if it has committed. */
  public void endChain(long row) {
    if (LpControlBlock.sinceLog(row) == 0) {
      return;
    }
    if (processed.holds(LpControlBlock.last(row))) {
      forceLog(last(row), row);
    } else {
      freeChain(last(row), row);
      LpControlBlock.setSinceLog(row, 0);
    }
  }

  /** Ends a unit's chain with its last event, so that the next one takes a log. */
  void forceLog(long slot, long row) {
    Slot.set(slot, Slot.CLOSES);
    LpControlBlock.setSinceLog(row, 0);
  }

  /** Takes a unit's last event out, with what was recorded of it. Its log is the caller's. */
  void remove(int event, long slot, long row) {
    if (Slot.has(slot, Slot.CANCELS)) {
      cancellations.undo(event);
    }
    if (Slot.has(slot, Slot.PRINTS)) {
      takeOutput(event);
    }
    processed.remove(Slot.position(slot));
    if (isEvent(slot)) {
      committed.addToDigest(slot, -1);
    }
    int previous = Slot.previous(slot);
    boolean kept = !Slot.has(slot, Slot.LOGGED) || isUncommitted(previous, row);
    LpControlBlock.setLast(row, kept ? previous : Events.NONE, Slot.time(slot));
    Slot.clear(slot, Slot.OF_EXECUTION);
  }

  /** Commits the events below a GVT, and returns their output for the caller to take away. */
  @DontInline
  List<OrderedOutput.Entry> commit(Key gvt, IntConsumer onceSuspended) {
    while (!voidVisits.isEmpty()) {
      Slot.free(pool, voidVisits.pop());
    }
    cancellations.commit(gvt);
    double time = gvt.time();
    for (int position = processed.head(), tail = processed.tail(); position < tail; position++) {
      int event = processed.event(position);
      if (processed.time(position) <= time && event != Events.NONE) {
        long slot = pool.addressOf(event);
        if (processed.time(position) < time || Slot.precedes(slot, gvt)) {
          if (processed.isSelfContained(position)) {
            committed.count(processed.time(position));
            saver.release(processed.index(position), processed.log(position));
            Slot.freeSmall(pool, slot, processed.lines(position));
          } else {
            commit(event, slot, onceSuspended);
          }
          processed.remove(position);
        }
      }
    }
    processed.trim();
    return committedOutput;
  }

  @DontInline
  private void commit(int event, long slot, IntConsumer onceSuspended) {
    if (isEvent(slot)) {
      committed.count(Slot.time(slot));
    }
    if (Slot.has(slot, Slot.SUSPENDS)) {
      onceSuspended.accept(event);
    }
    if (Slot.has(slot, Slot.PRINTS)) {
      committedOutput.add(new OrderedOutput.Entry(Slot.key(slot), takeOutput(event)));
    }
    if (Slot.has(slot, Slot.CLOSES)) {
      freeChain(slot, units.rowOf(slot));
    }
  }

  /** Frees all that is kept for an LP whose events have all committed, so its stock may change. */
  public void forget(long row) {
    if (LpControlBlock.has(row, LpControlBlock.WATCHED | LpControlBlock.GROUPED)) {
      forgetLogs(row);
    }
  }

  @DontInline
  private void forgetLogs(long row) {
    if (LpControlBlock.has(row, LpControlBlock.GROUPED)) {
      // No replay of its group could find the LP as it was.
      endChain(units.of(row).row());
      LpControlBlock.clear(units.of(row).row(), LpControlBlock.STUCK);
    }
    if (!LpControlBlock.has(row, LpControlBlock.WATCHED)) {
      return;
    }
    endChain(row);
    if (LpControlBlock.has(row, LpControlBlock.SPARE_LOG)) {
      saver.release(LpControlBlock.index(row), LpControlBlock.spareLog(row));
    }
    saver.unwatch(row);
    LpControlBlock.clear(row, LpControlBlock.SPARE_LOG | LpControlBlock.STUCK);
  }

  @DontInline
  private void freeChain(long last, long row) {
    long slot = last;
    while (!Slot.has(slot, Slot.LOGGED)) {
      long previous = pool.addressOf(Slot.previous(slot));
      free(slot);
      slot = previous;
    }
    if (LpControlBlock.has(row, LpControlBlock.GROUP)) {
      units.of(row).logs().releaseOldest();
    } else {
      saver.release(LpControlBlock.index(row), Slot.log(slot));
    }
    free(slot);
  }

  private void free(long slot) {
    versions.forget(slot);
    Slot.free(pool, slot);
  }
}
