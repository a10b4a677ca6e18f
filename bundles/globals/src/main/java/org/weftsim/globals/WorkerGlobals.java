package org.weftsim.globals;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.weftsim.jit.DontInline;
import org.weftsim.memory.LongStack;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Versions;

/** One worker's part of the {@link Globals}. Only the thread that steps the worker may use it. */
public final class WorkerGlobals {
  /** Blame goes to so many variables, and after that only to those that have some. */
  private static final int MOST_BLAMED = 1 << 14;

  private final Pool pool;
  private final Footprints footprints;
  private final EventView events;
  private final LongStack stale = new LongStack();
  private final Map<Globals.Variable, Long> blame = new HashMap<>();

  /** Takes what the journal commits. */
  private final Consumer<long[]> sums;

  /** A block with room for a key. */
  private final long scratch;

  WorkerGlobals(
      Footprints footprints, EventView events, Pool pool, long scratch, Consumer<long[]> sums) {
    this.pool = pool;
    this.footprints = footprints;
    this.events = events;
    this.scratch = scratch;
    this.sums = sums;
  }

  /** Returns what the worker's woven code reaches versions through. */
  public Versions versions() {
    return events;
  }

  /**
   * Hears that an event which has touched versions is over, and publishes its writes if it has
   * completed in speculation.
   *
   * @throws OutOfRoom if there is no room for them; the event must then be undone
   */
  @DontInline
  public void end(boolean completed) {
    events.end(completed);
  }

  /** Takes the running event's update of a statistic, in a run whose sums are held. */
  public void defer(long statistic, int operation, double value) {
    events.defer(statistic, operation, value);
  }

  /** Sets aside a running event that has touched versions. */
  public void suspend(int event) {
    events.suspend(event);
  }

  /** Takes it up again. */
  public void resume(int event) {
    events.resume(event);
  }

  /** Withdraws all that an event has done; returns whether it had shown others a reference. */
  @DontInline
  public boolean undo(int event, double time, long order, long count) {
    events.abandon(event);
    if (!events.journal().isEmpty()) {
      events.journal().at(time, order, count).undo(event);
    }
    return !footprints.isEmpty() && footprints.undo(event);
  }

  /**
   * Answers an alert, by undoing the events whose reads have gone stale.
   *
   * @param undo undoes an event, and returns false if that had happened already
   */
  public void alerted(int version, IntPredicate undo) {
    long node = pool.addressOf(version);
    footprints.lists().findStaleReads(node, stale);
    long rollbacks = 0;
    while (!stale.isEmpty()) {
      rollbacks += undo.test((int) stale.pop()) ? 1 : 0;
    }
    if (rollbacks > 0) {
      long cell = VersionList.cell(Node.list(node));
      Globals.Variable variable = new Globals.Variable(Cell.ref(cell), Cell.at(cell));
      if (blame.size() < MOST_BLAMED || blame.containsKey(variable)) {
        blame.merge(variable, rollbacks, Long::sum);
      }
    }
  }

  /** Prunes at a GVT. Call it before the events below that are freed. */
  @DontInline
  public void commit(double time, long order, long count) {
    Keys.set(scratch, time, order, count);
    footprints.commit(scratch);
    sums.accept(events.journal().at(time, order, count).takeBelow());
  }

  /** Hears that a committed event will never be replayed. */
  public void forget(int event) {
    if (!footprints.isEmpty()) {
      footprints.forget(event);
    }
  }

  /** Returns the number of versions and deltas that the worker's events have written. */
  public long versionsWritten() {
    return footprints.versions() + events.journal().written();
  }

  /** Returns the bytes, roughly, of all that they have left to commit. */
  public long bytes() {
    return (versionsWritten() + footprints.reads()) * Node.BYTES;
  }

  Map<Globals.Variable, Long> blame() {
    return blame;
  }

  Footprints footprints() {
    return footprints;
  }

  void fold(VariableSet needed) {
    Keys.set(scratch, Double.POSITIVE_INFINITY, Long.MAX_VALUE, 0);
    footprints.fold(scratch, needed);
  }
}
