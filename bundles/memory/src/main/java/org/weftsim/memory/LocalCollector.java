package org.weftsim.memory;

import java.util.Arrays;
import java.util.function.LongConsumer;
import org.weftsim.jit.DontInline;

/**
 * Collects one private stock, between two of its events and with no cut. A stock is private from a
 * global collection that finds no reference into it, until one may have left: see {@link
 * Rows#share}. Its root is then all that keeps its chunks alive.
 *
 * <p>When that happens does not depend on the stock's bytes alone, so no replay may pass through a
 * local collection. The extent stays as it is, since logs may cover it.
 */
public final class LocalCollector {
  /** Less garbage than this does not pay for a collection. */
  private static final long LEAST_ALLOWANCE = 1 << 10;

  private static final int BYTES_PER_WORD = Long.SIZE * Refs.GRANULE;

  private final Stock view;
  private final Shapes shapes;
  private final LongStack unscanned = new LongStack();
  private final LongConsumer markWord = this::markWordAt;
  private final Chunks.Liveness liveness = this::isMarked;
  private long[] marks = new long[0];

  /** Creates that of the worker that has the view. */
  public LocalCollector(Stock view, Shapes shapes) {
    this.view = view;
    this.shapes = shapes;
  }

  /** It is less than global collections allow, so that private garbage alone brings on none. */
  static long allowanceFor(long liveBytes) {
    return Math.max(LEAST_ALLOWANCE, liveBytes / 2);
  }

  /**
   * Collects the bound stock. Returns how much of what it has allocated since its last collection
   * is gone, whether freed now or undone by a rollback.
   *
   * @param writes hears of every range that may change, before any does
   */
  @DontInline
  public long collect(Stock.Ranges writes) {
    mark();
    Chunks.forEachRecord(view, writes);
    view.observe(false);
    long live = Chunks.sweepWithin(view, liveness);
    long allocated = Rows.allocated(view.row());
    long growth = Math.max(0, live - 2 * Rows.allowance(view.row()));
    Rows.allow(view.row(), allowanceFor(live));
    return Math.max(0, allocated - growth);
  }

  private void mark() {
    int words = (int) Math.ceilDiv(view.extent(), BYTES_PER_WORD);
    if (words > marks.length) {
      marks = new long[words + words / 2];
    } else {
      Arrays.fill(marks, 0, words, 0);
    }
    shapes.forEachWord(Rows.rootType(view.row()), view.base() + Refs.ROOT_OFFSET, markWord);
    while (!unscanned.isEmpty()) {
      long ref = unscanned.pop();
      shapes.forEachWord(Refs.type(ref), view.base() + Refs.offset(ref), markWord);
    }
  }

  private void markWordAt(long address) {
    long ref = Ram.getLong(address);
    long offset = Refs.offset(ref);
    if (Refs.owner(ref) == view.owner() && Refs.isChunk(ref) && !isMarked(offset)) {
      marks[(int) (offset / BYTES_PER_WORD)] |= 1L << (offset / Refs.GRANULE);
      if (shapes.holdsWords(Refs.type(ref))) {
        unscanned.push(ref);
      }
    }
  }

  private boolean isMarked(long offset) {
    return (marks[(int) (offset / BYTES_PER_WORD)] & (1L << (offset / Refs.GRANULE))) != 0;
  }
}
