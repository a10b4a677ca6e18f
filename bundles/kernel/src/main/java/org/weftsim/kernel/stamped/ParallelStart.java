package org.weftsim.kernel.stamped;

import org.jspecify.annotations.Nullable;
import org.weftsim.kernel.cut.GarbageCollector;
import org.weftsim.kernel.cut.Worker;
import org.weftsim.kernel.cut.Workers;
import org.weftsim.kernel.event.PendingEvents;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.exec.EventRunner;
import org.weftsim.kernel.exec.RunSignals;
import org.weftsim.kernel.sequential.SequentialBackoff;
import org.weftsim.kernel.sequential.SequentialExecutor;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.memory.Pool;
import org.weftsim.run.Outcome;
import org.weftsim.spi.Events;
import org.weftsim.spi.Key;

/**
 * Runs every {@code start}: one by one while they are light, and else on all workers. For that,
 * each becomes an event whose key is below all others, and they run in stamped windows.
 */
public final class ParallelStart {
  private static final Key FIRST_EVENT = new Key(0, 1, 0, 0);
  private static final int LONGEST_BATCH = 1 << 12;

  // Work is loop turns and calls.
  private static final long LEAST_WORK_EACH = 2_000;
  private static final long LEAST_WORK_LEFT = 50_000_000;

  private final Workers workers;
  private final SequentialExecutor sequential;
  private final StampedWindows windows;
  private final GarbageCollector collector;
  private final RunSignals signals;
  private final boolean checked;
  private final SequentialBackoff backoff;

  /** The first LP that has yet to start. */
  private int next;

  private long work;
  private long measured;

  /** Creates one that, if the run is checked, uses windows whether that pays or not. */
  public ParallelStart(
      Workers workers,
      SequentialExecutor sequential,
      StampedWindows windows,
      GarbageCollector collector,
      boolean checked) {
    this.workers = workers;
    this.sequential = sequential;
    this.windows = windows;
    this.collector = collector;
    this.signals = workers.context().signals();
    this.checked = checked;
    this.backoff = new SequentialBackoff(checked);
  }

  /** Returns the ending, if a {@code start} has brought it. */
  public Outcome.@Nullable Reason run() {
    while (next < workers.lps()) {
      for (long left = backoff.events(); left > 0 && next < workers.lps(); left--) {
        Outcome.Reason ending = startOne();
        if (ending != null) {
          return ending;
        }
      }
      if (next < workers.lps() && (checked || pays())) {
        startMany();
      }
    }
    return null;
  }

  private Outcome.@Nullable Reason startOne() {
    EventRunner runner = workers.workerOf(next).runner();
    long refuelled = runner.workRefuelled();
    Outcome.Reason ending = sequential.start(next++);
    signals.rethrow();
    work += runner.workRefuelled() - refuelled + EventRunner.fuelUsed();
    measured++;
    return ending;
  }

  private boolean pays() {
    return work >= LEAST_WORK_EACH * measured
        && work / measured * (workers.lps() - next) >= LEAST_WORK_LEFT;
  }

  private void startMany() {
    int first = next;
    // Whatever has asked for a cut is looked for at the first one, after the starts.
    signals.answer();
    int end = addStarts(Math.min(workers.lps(), first + LONGEST_BATCH));
    boolean barred = windows.runWindow(FIRST_EVENT, true, () -> true).barred();
    next = removeStarts(end);
    boolean shortage = signals.takeShortage();
    backoff.learn(barred || shortage ? next - first : Long.MAX_VALUE, shortage);
    if (shortage || collector.isWanted()) {
      collector.reclaim(shortage);
    }
  }

  /** Deals them out in turn, so that they run in nearly their order. Returns where they end. */
  private int addStarts(int end) {
    int lp = next;
    try {
      for (; lp < end; lp++) {
        Worker worker = workers.all().get(lp % workers.size());
        Pool pool = worker.view().pool();
        long slot = Slot.createStart(pool, lp);
        worker.pending().add(pool.numberOf(slot), slot);
      }
    } catch (OutOfRoom e) {
      signals.reportShortage();
    }
    return lp;
  }

  /** Removes those that have not run, and returns the first one's LP, or else the given end. */
  private int removeStarts(int end) {
    int first = end;
    for (Worker worker : workers.all()) {
      PendingEvents pending = worker.pending();
      Pool pool = worker.view().pool();
      for (int event = pending.earliest();
          event != Events.NONE && Slot.isStart(pool.addressOf(event));
          event = pending.earliest()) {
        first = Math.min(first, Slot.target(pool.addressOf(event)));
        pending.removeEarliest();
        Slot.free(pool, pool.addressOf(event));
      }
    }
    return first;
  }
}
