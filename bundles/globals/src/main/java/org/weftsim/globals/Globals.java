package org.weftsim.globals;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Consumer;
import org.weftsim.memory.Heap;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.memory.Refs;
import org.weftsim.memory.Rows;
import org.weftsim.memory.Stock;

/**
 * The versions and counters of one run's globals. Between two cuts only counters change in the
 * globals' stock, and at a cut all of it is up to date. Its methods are for a cut, but any worker
 * may ask how a variable stands.
 */
public final class Globals {
  /** A field or element: its chunk, and its offset in that. */
  public record Variable(long ref, long at) {}

  /** An update of a statistic that an event has put off. */
  public record Update(long statistic, int operation, double value, double time) {}

  private static final int LEAST_CELLS = 1 << 8;
  private static final int MOST_CELLS = 1 << 16;

  /** A cell with two lists takes about 400 bytes, and they may fill a sixteenth of the memory. */
  private static final int MEMORY_PER_CELL = 16 * 400;

  /** One event may touch this share of the cells. One that needs more is cheaper at a cut. */
  private static final int EVENTS_PER_DIRECTORY = 8;

  /** Reviews get rarer up to this factor, since each costs a cut. */
  private static final int MOST_PATIENCE = 64;

  private final int lps;
  private final int cells;
  private final CellDirectory directory;
  private final AtomicLongArray passes;
  private final Promotions promotions;
  private final List<WorkerGlobals> parts = new ArrayList<>();

  private final Counters counters;
  private final long nodesPerReview;
  private long globalsRow;
  private int patience = 1;

  /**
   * Creates those of a run, with no variable promoted.
   *
   * @param nodesPerReview how many reads and versions a worker makes, at the least, before the
   *     variables that no longer need their lists are demoted
   */
  public Globals(Heap heap, int workers, long nodesPerReview) {
    this.nodesPerReview = nodesPerReview;
    this.promotions = new Promotions(heap.shapes());
    this.counters = new Counters(workers);
    this.lps = heap.lps();
    this.cells = Math.clamp(heap.limitBytes() / MEMORY_PER_CELL, LEAST_CELLS, MOST_CELLS);
    this.directory = new CellDirectory(cells, workers);
    this.passes = new AtomicLongArray(workers);
  }

  /**
   * Returns the part of the next worker. Every worker needs one before any is used.
   *
   * @throws OutOfRoom if there is no room for it
   */
  public WorkerGlobals join(SharingWorker worker, Stock view) {
    int id = parts.size();
    Footprints footprints = new Footprints(worker, id, view, lps, directory, passes);
    long scratch = view.pool().allocate(Keys.BYTES + Long.BYTES);
    EventView events =
        new EventView(
            worker,
            promotions,
            footprints,
            view,
            scratch + Keys.BYTES,
            cells / EVENTS_PER_DIRECTORY);
    if (counters.isHolding()) {
      events.allowStoresInCounters();
    }
    globalsRow = view.row(Refs.GLOBALS);
    WorkerGlobals part =
        new WorkerGlobals(
            footprints,
            events,
            view.pool(),
            scratch,
            batch -> counters.commit(id, batch, Rows.base(globalsRow)));
    footprints.reviewAfter(nodesPerReview);
    parts.add(part);
    return part;
  }

  /** Returns whether speculative events read a range straight from the globals' stock. */
  public boolean isPlain(long ref, long at, long bytes) {
    return promotions.isPlain(ref, at, bytes);
  }

  /** Returns whether a range has versions. If it is not plain either, it is a counter. */
  public boolean isVersioned(long ref, long at, long bytes) {
    return promotions.isVersioned(ref, at, bytes);
  }

  /** Gives a range versions, or makes it a counter. No earlier event can then be replayed. */
  public void promote(long ref, long at, long bytes, boolean withVersions) {
    promotions.promote(ref, at, bytes, withVersions);
  }

  /** Makes every counter plain again, in a run with no versions. */
  public void demoteCounters() {
    promotions.review();
  }

  /**
   * Keeps what is added to counters, or stored in them, for {@link #takeSums}, and calls an action
   * beyond so many. Call it before any worker joins.
   */
  public void holdSums(int most, Runnable whenFull) {
    counters.hold(most, whenFull);
  }

  /** Returns and forgets the sums that have been kept, after a {@link #fold}. */
  public long[] takeSums() {
    return counters.takeHeld();
  }

  /**
   * Adds the sums that each rank has taken and hands on the updates, in key order. Returns the
   * number of both.
   */
  public long addSums(List<long[]> byRank, Consumer<Update> updates) {
    return Counters.addAll(byRank, Rows.base(globalsRow), updates);
  }

  /** Returns a filter over the types of the chunks that are not all plain, for a worker's view. */
  public long types() {
    return promotions.types();
  }

  /**
   * Writes each variable's last version to the globals' stock, and frees all lists. Returns whether
   * any variable has been demoted, after which no earlier event can be replayed.
   */
  public boolean fold() {
    counters.drain(Rows.base(globalsRow));
    parts.forEach(part -> part.fold(promotions.needed()));
    if (parts.stream().noneMatch(part -> part.footprints().wantsReview())) {
      return false;
    }
    patience = Math.min(MOST_PATIENCE, 2 * patience);
    parts.forEach(part -> part.footprints().reviewAfter(patience * nodesPerReview));
    return promotions.review();
  }

  /** Returns how many rollbacks each variable has caused. */
  public Map<Variable, Long> rollbacks() {
    Map<Variable, Long> sum = new HashMap<>();
    for (WorkerGlobals part : parts) {
      part.blame().forEach((variable, count) -> sum.merge(variable, count, Long::sum));
    }
    return sum;
  }
}
