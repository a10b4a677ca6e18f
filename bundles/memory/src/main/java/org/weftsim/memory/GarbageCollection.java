package org.weftsim.memory;

import java.util.function.Consumer;

/**
 * One precise collection. It needs a committed cut: no log, and no event running. The engine adds
 * the payloads of pending events to the roots, then sweeps.
 */
public final class GarbageCollection {
  /** A stock keeps room to double before the next collection, unless memory is short. */
  private static final double USUAL_SLACK = 3;

  private static final double TIGHT_SLACK = 0.125;

  /** Receives the payloads of pending events. */
  public interface Payloads {
    /** Takes one payload. */
    void accept(int type, long address);
  }

  private final Heap heap;
  private final Marks marks;
  private int firstSwept = Refs.GLOBALS;
  private boolean findsPrivate;

  GarbageCollection(Heap heap) {
    this.heap = heap;
    this.marks = new Marks(heap, ref -> {});
    marks.markFromRoots();
  }

  /** Keeps what a payload refers to. */
  public void keep(int type, long address) {
    marks.markFrom(type, address);
  }

  /** Keeps a chunk that another rank refers to. */
  public void keep(long ref) {
    marks.markFrom(ref);
  }

  /** Returns, in order, the references that other ranks have yet to be told to keep. */
  public long[] takeAway() {
    return marks.takeAway();
  }

  /** Leaves the globals as they are, since each rank's copy must stay like the others. */
  public void spareGlobals() {
    firstSwept = 0;
  }

  /** Lets the stocks that nothing else refers into be collected {@link LocalCollector alone}. */
  public void findPrivateStocks() {
    findsPrivate = true;
  }

  /** Turns the marks into the use bitmaps, and returns the bytes of all that is live. */
  public long sweep() {
    heap.shareAll();
    long live = marks.sweepValues();
    for (int owner = firstSwept; owner < heap.lps(); owner++) {
      Stock stock = heap.stock(owner);
      live += stock.rootEnd();
      if (stock.index() != 0) {
        long own = Chunks.sweep(stock, offset -> marks.isMarked(stock.owner(), offset));
        live += own;
        if (findsPrivate && owner != Refs.GLOBALS && !marks.isShared(owner)) {
          heap.makePrivate(owner, LocalCollector.allowanceFor(own));
        }
        stock.shrink(USUAL_SLACK);
      }
    }
    // What shrinking has freed would otherwise lie in a pool that no worker draws on.
    heap.stock(Refs.GLOBALS).pool().flush();
    return live;
  }

  /**
   * After a sweep, closes the holes in LPs' stocks. That changes references, so the engine must
   * show it every payload again, if it asks.
   */
  public void compact(Consumer<Payloads> payloads) {
    new Compaction(heap).run(payloads);
  }

  /**
   * After a sweep, gives back the room of pools, and that of stocks beyond a share of their size.
   * Returns the bytes that stocks have kept and could have spared.
   */
  public long trim(double slack) {
    long kept = 0;
    boolean refused = true;
    // A small stock needs a new block to shrink, for which those that have shrunk make room.
    for (long before = Long.MAX_VALUE; refused && heap.usedBytes() < before; ) {
      before = heap.usedBytes();
      refused = false;
      kept = 0;
      for (int owner = firstSwept; owner < heap.lps(); owner++) {
        Stock stock = heap.stock(owner);
        if (stock.index() != 0) {
          refused |= !stock.shrink(Math.max(TIGHT_SLACK, 2 * slack));
          kept += Math.max(0, stock.capacity() - stock.capacityWith(TIGHT_SLACK));
        }
      }
      heap.trim();
    }
    return kept;
  }
}
