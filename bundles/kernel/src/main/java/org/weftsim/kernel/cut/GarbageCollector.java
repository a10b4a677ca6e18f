package org.weftsim.kernel.cut;

import org.weftsim.kernel.event.Slot;
import org.weftsim.memory.GarbageCollection;
import org.weftsim.memory.Heap;
import org.weftsim.memory.Pool;

/** Decides when to collect garbage, and does so. */
public final class GarbageCollector {
  private static final long LEAST_GARBAGE = 256 << 10;
  private static final int BYTES_PER_PENDING_EVENT = 64;

  private final Workers workers;
  private final Heap heap;
  private long usedLimit;
  private long collections;

  /** Creates the collector of a model that has just been built. */
  public GarbageCollector(Workers workers) {
    this.workers = workers;
    this.heap = workers.context().heap();
    plan(heap.usedBytes());
  }

  public long collections() {
    return collections;
  }

  /** Returns whether a collection is due between two events. Ranks have to agree on one first. */
  public boolean isDue(Worker worker) {
    return wants(worker) && !workers.ranks().exists();
  }

  /** Returns whether this rank needs a collection. */
  public boolean isWanted() {
    return workers.all().stream().anyMatch(this::wants);
  }

  private boolean wants(Worker worker) {
    return worker.runner().wantsCollection() || heap.usedBytes() > usedLimit;
  }

  /** Collects now. On ranks this is collective. */
  public void collect(boolean shortage) {
    boolean tight = shortage || heap.usedBytes() > heap.limitBytes() / 2;
    workers.forgetAll();
    GarbageCollection collection = heap.startCollection();
    forEachPayload(collection::keep);
    workers.ranks().mark(collection);
    long live = collection.sweep(tight);
    if (tight) {
      // Other ranks' references pin the chunks.
      if (!workers.ranks().exists()) {
        collection.compact(this::forEachPayload);
      }
      workers.all().forEach(worker -> worker.runner().effects().outbox().shrink());
      heap.trim();
    }
    collections++;
    plan(live + BYTES_PER_PENDING_EVENT * workers.pendingEvents());
  }

  private void forEachPayload(GarbageCollection.Payloads action) {
    for (Worker worker : workers.all()) {
      Pool pool = worker.view().pool();
      worker
          .pending()
          .removeIf(
              event -> {
                long slot = pool.addressOf(event);
                action.accept(Slot.type(slot), Slot.payload(slot));
                return false;
              });
    }
  }

  /**
   * Lets garbage grow to the size of what is live, which pays for marking that. No collection can
   * run within an event, so the next comes sooner if the room is running out.
   */
  private void plan(long live) {
    long limit = heap.limitBytes();
    long room = limit - heap.usedBytes();
    long garbage = Math.min(Math.max(LEAST_GARBAGE, live), Math.max(room / 4, limit / 256));
    int busyWorkers = Math.clamp(workers.lps(), 1, workers.inUse());
    workers.all().forEach(worker -> worker.runner().allowGarbage(garbage / busyWorkers));
    usedLimit = heap.usedBytes() + Math.max(room / 2, limit / 64);
  }
}
