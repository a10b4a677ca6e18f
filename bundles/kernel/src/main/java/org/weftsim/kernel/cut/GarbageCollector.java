package org.weftsim.kernel.cut;

import java.util.concurrent.atomic.LongAdder;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.weftsim.kernel.event.Slot;
import org.weftsim.memory.Crew;
import org.weftsim.memory.GarbageCollection;
import org.weftsim.memory.Heap;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.memory.Pool;

/** Decides when to collect garbage and how thoroughly, and does so. */
public final class GarbageCollector {
  private static final Logger LOG = LoggerFactory.getLogger(GarbageCollector.class);
  private static final int BYTES_PER_PENDING_EVENT = 64;

  private static final long LEAST_GARBAGE = 256 << 10;
  private static final long MOST_GARBAGE_FOR_CUTS = 32 << 20;
  private static final long LEAST_FOR_CREW = 4 << 20;
  private static final double WASTEFUL_CUT = 1.0 / 8;

  /** There a stock keeps the size of its garbage, and each lease of it takes as much again. */
  private static final int LIMIT_PER_GARBAGE_ON_RANKS = 16;

  private final Workers workers;
  private final Crew crew;

  /** A smaller heap is collected sooner than other threads could join in. */
  private final long leastForCrew;

  private final Heap heap;
  private final CollectionOverhead overhead = new CollectionOverhead();
  private CollectionPlan plan;

  /** What the last tight collection left in use beyond what was live. */
  private long waste;

  private long leastGarbage = LEAST_GARBAGE;

  private long largestEvent;

  private long collections;

  /** Creates the collector of a model that has just been built. */
  public GarbageCollector(Workers workers, Driver driver, boolean checked) {
    this.crew = new WorkerCrew(workers, driver);
    this.leastForCrew = checked ? 0 : LEAST_FOR_CREW;
    this.workers = workers;
    this.heap = workers.context().heap();
    this.plan = plan(heap.usedBytes(), heap.usedBytes());
  }

  public long collections() {
    return collections;
  }

  /**
   * Hears what an event at a cut has allocated, and returns whether to {@link #reclaim} before the
   * next. Ranks have to agree on that first.
   */
  public boolean isDue(Worker worker, long allocated) {
    if (allocated > largestEvent) {
      largestEvent = allocated;
    }
    if (!wants(worker)) {
      return false;
    } else if (workers.ranks().exists()) {
      workers.context().signals().requestCut();
      return false;
    }
    return true;
  }

  /** Returns whether this rank needs a collection. */
  public boolean isWanted() {
    return workers.all().stream().anyMatch(this::wants);
  }

  private boolean wants(Worker worker) {
    return worker.runner().wantsCollection() || isShort();
  }

  private boolean isShort() {
    return heap.usedBytes() > plan.usedLimit();
  }

  /**
   * Hears what share of a phase's work the cut for a collection has undone, and spaces collections
   * to keep that small. Returns whether memory is too short for that.
   */
  public boolean spaceCuts(double undone) {
    boolean cramped = plan.garbage() < leastGarbage;
    if (undone > WASTEFUL_CUT && !cramped) {
      leastGarbage = Math.min(MOST_GARBAGE_FOR_CUTS, 2 * Math.max(leastGarbage, plan.garbage()));
    } else if (undone < WASTEFUL_CUT / 8) {
      leastGarbage = Math.max(LEAST_GARBAGE, leastGarbage - leastGarbage / 16);
    }
    return cramped && undone > 2 * WASTEFUL_CUT;
  }

  /** Returns whether there is room for a log of all state. */
  public boolean hasRoomForLogs() {
    long limit = heap.limitBytes();
    return heap.usedBytes() <= limit / 2 || 2 * plan.footprint() + plan.garbage() <= limit;
  }

  /** Returns what events may still allocate once a collection has fallen due. */
  public long reserve() {
    return Math.max(0, heap.limitBytes() - plan.usedLimit());
  }

  /**
   * Makes room, with a collection unless the logs and free blocks are enough. If memory is short
   * even so, the collection is <em>tight</em>: it also compacts the stocks. On ranks this is
   * collective.
   *
   * @throws OutOfRoom if what is live leaves too little room to go on
   */
  public void reclaim(boolean shortage) {
    long began = workers.nanoTime();
    boolean alone = !workers.ranks().exists();
    workers.forgetAll();
    boolean tight = shortage;
    if (!shortage && isShort()) {
      heap.trim();
      tight = heap.usedBytes() > plan.usedLimit() - (plan.usedLimit() - plan.footprint()) / 8;
      if (!tight && alone && !isWanted()) {
        return;
      }
    }
    collect(tight, shortage);
    heap.requireSolvency();
    long limit = heap.limitBytes();
    long room = limit - plan.footprint();
    if (overhead.isExcessive(began, workers.nanoTime(), room < limit / 8)) {
      throw OutOfRoom.ofCrawling(plan.footprint() / 4);
    }
  }

  /** Frees the pools' spare blocks, since no collection can run within the report. */
  public void makeRoomForReport() {
    if (heap.usedBytes() > heap.limitBytes() / 4) {
      heap.trim();
    }
  }

  private void collect(boolean tight, boolean shortage) {
    boolean shared =
        workers.size() > 1 && !workers.ranks().exists() && heap.usedBytes() >= leastForCrew;
    GarbageCollection collection = shared ? heap.startCollection(crew) : heap.startCollection();
    LongAdder payloads = new LongAdder();
    if (shared) {
      crew.run(id -> payloads.add(forEachPayload(workers.all().get(id), collection.keeper(id))));
    } else {
      workers.all().forEach(worker -> payloads.add(forEachPayload(worker, collection.keeper(0))));
    }
    long slots = BYTES_PER_PENDING_EVENT * workers.pendingEvents() + payloads.sum();
    workers.ranks().mark(collection);
    // Neither other ranks nor C say when they take a reference.
    if (!workers.ranks().exists() && !workers.context().program().callsC()) {
      collection.findPrivateStocks();
    }
    long live = collection.sweep() + slots;
    workers.all().forEach(worker -> worker.pending().shrink());
    if (tight) {
      // Other ranks' references pin the chunks.
      if (!workers.ranks().exists()) {
        collection.compact(
            action -> workers.all().forEach(worker -> forEachPayload(worker, action)));
      }
      workers.all().forEach(worker -> worker.runner().effects().outbox().shrink());
      long kept = trim(collection, shortage);
      waste = heap.usedBytes() - kept - live;
    }

    collections++;
    plan = plan(live, Math.min(heap.usedBytes(), live + waste));
    LOG.debug(
        "collection {} leaves {} bytes live and {} in use; tight: {}; {}",
        collections,
        live,
        heap.usedBytes(),
        tight,
        plan);
  }

  /**
   * Leaves stocks the room for their next garbage if it can. If all shrank to fit, all would grow
   * again through the same sizes of block, and leave those behind. Returns the room that is left
   * so.
   */
  private long trim(GarbageCollection collection, boolean shortage) {
    long span = plan.usedLimit() - plan.footprint();
    if (!shortage) {
      long kept = collection.trim(0.5 * span / plan.footprint());
      if (heap.usedBytes() < plan.usedLimit() - span / 4) {
        return kept;
      }
    }
    return collection.trim(0);
  }

  /** Returns the bytes of the payloads that lie beyond their slots. */
  private static long forEachPayload(Worker worker, GarbageCollection.Payloads action) {
    Pool pool = worker.view().pool();
    long[] bytes = {0};
    worker
        .pending()
        .removeIf(
            event -> {
              long slot = pool.addressOf(event);
              bytes[0] += Slot.has(slot, Slot.LARGE) ? Slot.payloadBytes(slot) : 0;
              action.accept(Slot.type(slot), Slot.payload(slot));
              return false;
            });
    return bytes[0];
  }

  private CollectionPlan plan(long live, long footprint) {
    long least =
        workers.ranks().exists()
            ? Math.min(leastGarbage, heap.limitBytes() / LIMIT_PER_GARBAGE_ON_RANKS)
            : leastGarbage;
    CollectionPlan next =
        CollectionPlan.of(heap.limitBytes(), live, footprint, least, largestEvent);
    int busyWorkers = Math.clamp(workers.lps(), 1, workers.inUse());
    workers.all().forEach(worker -> worker.runner().allowGarbage(next.garbage() / busyWorkers));
    return next;
  }
}
