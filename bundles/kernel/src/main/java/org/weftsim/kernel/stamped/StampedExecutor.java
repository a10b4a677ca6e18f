package org.weftsim.kernel.stamped;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.weftsim.jit.DontOptimize;
import org.weftsim.kernel.cut.Driver;
import org.weftsim.kernel.cut.Workers;
import org.weftsim.kernel.exec.OrderedOutput;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.memory.Refs;
import org.weftsim.memory.Rows;
import org.weftsim.memory.Stock;
import org.weftsim.run.Outcome;
import org.weftsim.spi.Key;

/** Takes a run from one cut to the next in a stamped window. */
@DontOptimize
final class StampedExecutor {
  /**
   * How a window went.
   *
   * @param events those that have committed
   * @param barred whether it has ended for an event that could not run in it, and cannot in the
   *     next
   */
  record Result(long events, boolean barred) {}

  private final Workers workers;
  private final Driver driver;
  private final StampedWindow window;
  private final WrittenGlobals written;
  private final List<StampedWorker> parts;
  private final DeferredUpdates updates;
  private final Stock view;
  private long windows;

  /**
   * Creates the executor of the workers that are in use, which every window must find so.
   *
   * @throws OutOfRoom if there is no room for the stamps
   */
  StampedExecutor(Workers workers, Driver driver, Tuning tuning) {
    this.workers = workers;
    this.driver = driver;
    this.window = new StampedWindow(workers, tuning);
    this.written =
        new WrittenGlobals(workers.context().heap().shapes(), workers.context().signals());
    this.parts =
        workers.used().stream().map(worker -> new StampedWorker(worker, window, written)).toList();
    this.updates = new DeferredUpdates(workers);
    this.view = workers.all().getFirst().view();
  }

  /** Runs one window on the events before a key. */
  Result run(Key horizon, boolean allThreads, BooleanSupplier goOn) {
    long before = events();
    workers.forgetTimeWarp();
    window.begin(horizon);
    long types = written.beginWindow();
    try {
      parts.forEach(part -> part.begin(types));
      driver.complete(parts, allThreads, goOn);
      workers.context().signals().rethrow();
      settle();
    } finally {
      parts.forEach(StampedWorker::end);
    }
    windows++;
    finishLeftOver();
    return new Result(events() - before, window.isBarred() && !written.isPromoting());
  }

  /** Makes the cut: commits all that precedes the earliest pending event, and undoes the rest. */
  private void settle() {
    long first = window.survey(view.pool());
    if (first != 0) {
      parts.getFirst().undoer().undoAfter(first);
    }
    window.logs().forEach(log -> log.commitBelow(window.gvt()));
  }

  private void finishLeftOver() {
    List<AtCommit> all = new ArrayList<>();
    window.logs().forEach(log -> log.takeLeftOver(all));
    all.sort(null);
    List<OrderedOutput.Entry> printed = new ArrayList<>();
    for (AtCommit each : all) {
      each.apply(Rows.base(view.row(Refs.GLOBALS)), updates);
      each.addOutputTo(printed);
    }
    workers.context().output().drain(printed);
  }

  private long events() {
    return window.logs().stream().mapToLong(UndoLog::committed).sum();
  }

  /** Returns what stamped windows have done so far. */
  Outcome.Stamped counts() {
    return new Outcome.Stamped(
        windows,
        events(),
        window.logs().stream().mapToLong(UndoLog::starts).sum(),
        window.sum(each -> each.undone),
        window.sum(each -> each.conflicts),
        window.sum(each -> each.stolen),
        window.sum(each -> each.messages),
        window.sum(each -> each.sharedEntries),
        window.sum(each -> each.deferred),
        window.busiest());
  }
}
