package org.weftsim.memory;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * One precise collection. It needs a committed cut: no log, and no event running. The engine adds
 * the payloads of pending events to the roots, then sweeps.
 */
public final class GarbageCollection {
  /** A stock keeps room to double before the next collection, unless memory is short. */
  private static final double USUAL_SLACK = 3;

  private static final double TIGHT_SLACK = 0.125;

  /** Members take owners in batches, of which there are so many for each. */
  private static final int BATCHES_PER_MEMBER = 16;

  private interface Batch {
    void run(int member, int firstOwner, int end);
  }

  /** Receives the payloads of pending events. */
  public interface Payloads {
    /** Takes one payload. */
    void accept(int type, long address);
  }

  private final Heap heap;
  private final Crew crew;
  private final MarkBits bits;

  /** One for each member of the crew. The first hears of other ranks, which need a crew of one. */
  private final List<Marks> marks;

  private int firstSwept = Refs.GLOBALS;
  private boolean findsPrivate;

  GarbageCollection(Heap heap, Crew crew) {
    this.heap = heap;
    this.crew = crew;
    this.bits = new MarkBits(heap);
    this.marks =
        Stream.generate(() -> new Marks(heap, bits, _ -> {})).limit(crew.views().size()).toList();
    share(Refs.GLOBALS, (member, first, end) -> marks.get(member).markFromRoots(first, end));
  }

  private void share(int firstOwner, Batch batch) {
    int size = Math.ceilDiv(heap.lps() + 1, BATCHES_PER_MEMBER * marks.size());
    AtomicInteger next = new AtomicInteger(firstOwner);
    crew.run(
        member -> {
          for (int first = next.getAndAdd(size); first < heap.lps(); first = next.getAndAdd(size)) {
            batch.run(member, first, Math.min(heap.lps(), first + size));
          }
        });
  }

  /** Returns what keeps all that payloads refer to, for a member of the crew. */
  public Payloads keeper(int member) {
    return marks.get(member)::markFrom;
  }

  /** Keeps a chunk that another rank refers to. */
  public void keep(long ref) {
    marks.getFirst().markFrom(ref);
  }

  /** Returns, in order, the references that other ranks have yet to be told to keep. */
  public long[] takeAway() {
    return marks.getFirst().takeAway();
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
    LongAdder live = new LongAdder();
    live.add(Marks.sweepValues(marks));
    List<Stock> views = crew.views();
    share(firstSwept, (member, first, end) -> live.add(sweep(views.get(member), first, end)));
    // What shrinking has freed would otherwise lie in a pool that no worker draws on.
    heap.stock(Refs.GLOBALS).pool().flush();
    return live.sum();
  }

  private long sweep(Stock stock, int first, int end) {
    long live = 0;
    for (int owner = first; owner < end; owner++) {
      stock.bind(owner);
      live += stock.rootEnd();
      if (stock.index() != 0) {
        stock.observe(false);
        long own = Chunks.sweep(stock, offset -> bits.isMarked(stock.owner(), offset));
        live += own;
        if (findsPrivate && owner != Refs.GLOBALS && !bits.isShared(owner)) {
          heap.makePrivate(owner, LocalCollector.allowanceFor(own));
        }
        stock.shrink(USUAL_SLACK);
      }
    }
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
