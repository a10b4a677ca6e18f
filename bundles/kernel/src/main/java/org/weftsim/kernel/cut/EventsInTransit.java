package org.weftsim.kernel.cut;

import java.util.function.IntPredicate;
import org.weftsim.kernel.event.Slot;
import org.weftsim.memory.LongStack;
import org.weftsim.memory.Pool;

/** The pending events, while they pass to another scheduler or worker. */
final class EventsInTransit {
  private static final long TIMER = Long.MIN_VALUE;

  /** For each event, its time and then its LP above its number, so no slot is fetched twice. */
  private LongStack entries = new LongStack();

  /** Takes a worker's events for some LPs. */
  void take(Worker worker, IntPredicate lps) {
    Pool pool = worker.view().pool();
    worker
        .pending()
        .removeIf(
            event -> {
              long slot = pool.addressOf(event);
              if (!lps.test(Slot.target(slot))) {
                return false;
              }
              long named =
                  ((long) Slot.target(slot) << Integer.SIZE) | Integer.toUnsignedLong(event);
              entries.push(Double.doubleToRawLongBits(Slot.time(slot)));
              entries.push(Slot.has(slot, Slot.TIMER) ? named | TIMER : named);
              return true;
            });
  }

  void giveAll(Workers workers) {
    for (int i = 0; i < entries.size(); i += 2) {
      long named = entries.get(i + 1);
      int event = (int) named;
      Worker worker = workers.workerOf((int) ((named & ~TIMER) >>> Integer.SIZE));
      if ((named & TIMER) != 0) {
        worker.pending().add(event, worker.view().pool().addressOf(event));
      } else {
        worker.pending().addArrival(event, Double.longBitsToDouble(entries.get(i)));
      }
    }
    entries = new LongStack();
  }
}
