package org.weftsim.kernel.window;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.weftsim.kernel.cut.Driver;
import org.weftsim.kernel.cut.Worker;
import org.weftsim.kernel.cut.Workers;
import org.weftsim.kernel.exec.OrderedOutput;
import org.weftsim.run.Outcome;

/** Takes a run from one cut to the next in a window, or leaves it where it was. */
public final class WindowExecutor {
  /**
   * How a window went.
   *
   * @param events those that it ran, whether they stand or not
   * @param abortDelay the delay that fell short of the lookahead, or infinity
   * @param missedTimer whether a cancel has aborted it, as none will again
   * @param printedTooMuch whether its output has aborted it
   * @param busy for each worker, about how many nanoseconds it has not waited
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Result(
      boolean committed,
      long events,
      double abortDelay,
      boolean missedTimer,
      boolean printedTooMuch,
      long[] busy) {}

  private final Workers workers;
  private final Driver driver;
  private final List<WindowCheckpoint> checkpoints;
  private Outcome.Windows counts = Outcome.Windows.NONE;
  private long undoneEvents;
  private int stamp;
  private boolean bucketsTakeTimers = true;

  /** Creates the executor of some workers. */
  public WindowExecutor(Workers workers, Driver driver) {
    this.workers = workers;
    this.driver = driver;
    this.checkpoints = workers.all().stream().map(WindowCheckpoint::new).toList();
  }

  /** Returns what windows have done so far. */
  public Outcome.Windows counts() {
    return counts;
  }

  /** Returns the events of the windows that have been aborted. */
  public long undoneEvents() {
    return undoneEvents;
  }

  /** Returns whether a further window can be told from all earlier ones. */
  boolean hasStamps() {
    return stamp > Integer.MIN_VALUE;
  }

  /** Runs one window on the events before a time. It must begin at the next event's. */
  Result run(WindowBounds bounds, double horizon, boolean allThreads, BooleanSupplier goOn) {
    RoundBarrier barrier =
        RoundBarrier.of(workers.inUse(), bounds.roundOf(bounds.sliceOf(horizon)) + 1);
    EventBuckets.Layout layout =
        EventBuckets.Layout.of(
            workers.context().heap().limitBytes() / workers.inUse(), bucketsTakeTimers);
    List<WindowWorker> parts = new ArrayList<>();
    stamp--;
    for (Worker worker : workers.used()) {
      WindowCheckpoint checkpoint = checkpoints.get(worker.id());
      checkpoint.begin(stamp);
      parts.add(new WindowWorker(workers, worker, checkpoint, layout, bounds, barrier, horizon));
    }
    driver.complete(parts, allThreads, goOn);
    workers.context().signals().rethrow();
    workers.used().forEach(worker -> worker.context().channels().flush());
    Result result = settle(parts, !barrier.isAborted());
    bucketsTakeTimers &= !result.missedTimer();
    counts =
        counts.plus(
            result.committed()
                ? new Outcome.Windows(1, 0, result.events())
                : new Outcome.Windows(0, 1, 0));
    undoneEvents += result.committed() ? 0 : result.events();
    return result;
  }

  private Result settle(List<WindowWorker> parts, boolean valid) {
    List<OrderedOutput.Entry> printed = new ArrayList<>();
    long[] busy = new long[parts.size()];
    long events = 0;
    double abortDelay = Double.POSITIVE_INFINITY;
    boolean missedTimer = false;
    boolean printedTooMuch = false;
    for (int id = 0; id < busy.length; id++) {
      WindowWorker part = parts.get(id);
      busy[id] = part.busyNanos();
      events += part.events();
      abortDelay = Math.min(abortDelay, part.abortDelay());
      missedTimer |= part.missedTimer();
      printedTooMuch |= part.printedTooMuch();
      if (valid) {
        part.commit(printed);
      } else {
        part.undo();
      }
    }
    workers.context().output().drain(printed);
    return new Result(valid, events, abortDelay, missedTimer, printedTooMuch, busy);
  }
}
