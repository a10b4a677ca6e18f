package org.weftsim.kernel.window;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.weftsim.kernel.cut.Driver;
import org.weftsim.kernel.cut.SteppedTask;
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
   * @param hasLearned whether a cancel or a new neighbour has aborted it, as that will not again
   * @param printedTooMuch whether its output has aborted it
   * @param busy for each worker, about how many nanoseconds it has not waited
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Result(
      boolean committed,
      long events,
      double abortDelay,
      boolean hasLearned,
      boolean printedTooMuch,
      long[] busy) {}

  // The words that ranks agree on.
  private static final int EVENTS = 0;
  private static final int ABORTED = 1;
  private static final int SHORTEST_DELAY = 2;
  private static final int MISSED_TIMER = 3;
  private static final int MET_STRANGER = 4;
  private static final int MUCH_OUTPUT = 5;
  private static final int PRINTED = 6;

  private final Workers workers;
  private final Driver driver;
  private final @Nullable WindowLink link;
  private final List<WindowCheckpoint> checkpoints;
  private Outcome.Windows counts = Outcome.Windows.NONE;
  private long undoneEvents;
  private long busyNanos;
  private int stamp;
  private boolean bucketsTakeTimers = true;

  /** Creates the executor of some workers, and of their link to any other ranks. */
  public WindowExecutor(Workers workers, Driver driver, @Nullable WindowLink link) {
    this.link = link;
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

  /** Returns for how long a worker has been busy in windows that committed, on average. */
  public long busyNanos() {
    return busyNanos;
  }

  /** Returns whether a further window can be told from all earlier ones. */
  boolean hasStamps() {
    return stamp > Integer.MIN_VALUE;
  }

  /** Runs one window on the events before a time. It must begin at the next event's. */
  Result run(WindowBounds bounds, double horizon, boolean allThreads, BooleanSupplier goOn) {
    long rounds = bounds.roundOf(bounds.sliceOf(horizon)) + 1;
    // The gateway ends a round after all workers, and only this barrier can tell it when.
    RoundBarrier barrier =
        link == null
            ? RoundBarrier.of(workers.inUse(), rounds)
            : new PairBarrier(workers.size() + 1, rounds, link.hops());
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
    List<SteppedTask> tasks = new ArrayList<>(parts);
    WindowGateway gateway = null;
    if (link != null) {
      gateway = new WindowGateway(workers, link, barrier);
      tasks.add(gateway);
      link.begin(gateway);
    }
    driver.complete(tasks, allThreads, goOn);
    workers.context().signals().rethrow();
    workers.used().forEach(worker -> worker.context().channels().flush());
    long[] words = wordsOf(parts, barrier.isAborted());
    if (link != null && gateway != null) {
      gateway.close();
      words[MET_STRANGER] = gateway.metStranger() ? 1 : 0;
      words = link.end(words);
    }
    return settle(parts, words);
  }

  private static long[] wordsOf(List<WindowWorker> parts, boolean aborted) {
    long[] words = new long[PRINTED + 1];
    double abortDelay = Double.POSITIVE_INFINITY;
    for (WindowWorker part : parts) {
      words[EVENTS] += part.events();
      words[MISSED_TIMER] |= part.missedTimer() ? 1 : 0;
      words[MUCH_OUTPUT] |= part.printedTooMuch() ? 1 : 0;
      words[PRINTED] |= part.hasPrinted() ? 1 : 0;
      abortDelay = Math.min(abortDelay, part.abortDelay());
    }
    words[ABORTED] = aborted ? 1 : 0;
    // The greatest of these words is the least delay.
    words[SHORTEST_DELAY] = -Double.doubleToRawLongBits(Math.max(0, abortDelay));
    return words;
  }

  private Result settle(List<WindowWorker> parts, long[] words) {
    long[] busy = parts.stream().mapToLong(WindowWorker::busyNanos).toArray();
    boolean valid = words[ABORTED] == 0;
    if (valid) {
      commit(parts, words[PRINTED] != 0);
      counts = counts.plus(new Outcome.Windows(1, 0, words[EVENTS]));
      busyNanos += Arrays.stream(busy).sum() / busy.length;
    } else {
      parts.forEach(WindowWorker::undo);
      counts = counts.plus(new Outcome.Windows(0, 1, 0));
      undoneEvents += words[EVENTS];
    }
    bucketsTakeTimers &= words[MISSED_TIMER] == 0;
    return new Result(
        valid,
        words[EVENTS],
        Double.longBitsToDouble(-words[SHORTEST_DELAY]),
        (words[MISSED_TIMER] | words[MET_STRANGER]) != 0,
        words[MUCH_OUTPUT] != 0,
        busy);
  }

  private void commit(List<WindowWorker> parts, boolean anyPrinted) {
    List<OrderedOutput.Entry> printed = new ArrayList<>();
    parts.forEach(part -> part.commit(printed));
    if (link != null && anyPrinted) {
      link.print(printed);
    } else {
      workers.context().output().drain(printed);
    }
  }
}
