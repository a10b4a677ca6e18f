package org.weftsim.globals;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLongArray;
import org.weftsim.memory.Heap;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.memory.Stock;

/**
 * The versions of one run's globals. They exist only between two cuts, and the globals' stock does
 * not change meanwhile. Its methods are for a cut, but any worker may call {@link #covers}.
 */
public final class Globals {
  /** A field or element: its chunk, and its offset in that. */
  public record Variable(long ref, long at) {}

  private static final int LEAST_CELLS = 1 << 8;
  private static final int MOST_CELLS = 1 << 16;

  /** A cell with two lanes takes about 400 bytes, and they may fill a sixteenth of the memory. */
  private static final int MEMORY_PER_CELL = 16 * 400;

  /** One event may touch this share of the cells. One that needs more is cheaper at a cut. */
  private static final int EVENTS_PER_DIRECTORY = 8;

  /** Reviews get rarer up to this factor, since each costs a cut. */
  private static final int MOST_PATIENCE = 64;

  private final int lps;
  private final int cells;
  private final Directory directory;
  private final AtomicLongArray passes;
  private final Promotions promotions;
  private final List<Share> shares = new ArrayList<>();

  /** The variables that have been written since the last review. */
  private final Promotions written;

  private final long readsPerReview;
  private int patience = 1;

  /**
   * Creates those of a run, with no variable promoted.
   *
   * @param readsPerReview how many reads a worker makes, at the least, before the variables that
   *     are no longer written lose their versions
   */
  public Globals(Heap heap, int workers, long readsPerReview) {
    this.readsPerReview = readsPerReview;
    this.promotions = new Promotions(heap.shapes());
    this.written = new Promotions(heap.shapes());
    this.lps = heap.lps();
    this.cells = Math.clamp(heap.limitBytes() / MEMORY_PER_CELL, LEAST_CELLS, MOST_CELLS);
    this.directory = new Directory(cells, workers);
    this.passes = new AtomicLongArray(workers);
  }

  /**
   * Returns the share of the next worker. Every worker needs one before any is used.
   *
   * @throws OutOfRoom if there is no room for it
   */
  public Share join(SharingWorker worker, Stock view) {
    Footprints footprints = new Footprints(worker, shares.size(), view, lps, directory, passes);
    Share share = new Share(footprints, worker, view, promotions, cells / EVENTS_PER_DIRECTORY);
    footprints.reviewAfter(readsPerReview);
    shares.add(share);
    return share;
  }

  /** Returns whether a range of a chunk has versions. */
  public boolean covers(long ref, long at, long bytes) {
    return promotions.covers(ref, at, bytes);
  }

  /** Gives a range versions. Events that have read it without them can no longer be replayed. */
  public void promote(long ref, long at, long bytes) {
    promotions.add(ref, at, bytes);
  }

  /** Returns a filter over the types of the chunks that have versions, for a worker's view. */
  public long types() {
    return promotions.types();
  }

  /**
   * Writes each variable's last version to the globals' stock, and frees all lists. Returns whether
   * any variable has been demoted, after which no earlier event can be replayed.
   */
  public boolean fold() {
    shares.forEach(share -> share.fold(written));
    if (shares.stream().noneMatch(share -> share.footprints().wantsReview())) {
      return false;
    }
    patience = Math.min(MOST_PATIENCE, 2 * patience);
    shares.forEach(share -> share.footprints().reviewAfter(patience * readsPerReview));
    return promotions.replaceWith(written);
  }

  /** Returns how many rollbacks each variable has caused. */
  public Map<Variable, Long> rollbacks() {
    Map<Variable, Long> sum = new HashMap<>();
    for (Share share : shares) {
      share.blame().forEach((variable, count) -> sum.merge(variable, count, Long::sum));
    }
    return sum;
  }
}
