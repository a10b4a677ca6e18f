package org.weftsim.kernel.window;

import java.util.ArrayList;
import java.util.List;
import jdk.internal.vm.annotation.Contended;
import org.weftsim.jit.DontInline;
import org.weftsim.kernel.cut.SteppedTask;
import org.weftsim.kernel.cut.Worker;
import org.weftsim.kernel.cut.Workers;
import org.weftsim.kernel.event.PackedEvent;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.exec.EffectSink;
import org.weftsim.kernel.exec.Effects;
import org.weftsim.kernel.exec.EventOutput;
import org.weftsim.kernel.exec.EventRunner;
import org.weftsim.kernel.exec.EventTotals;
import org.weftsim.kernel.exec.LocalGarbage;
import org.weftsim.kernel.exec.OrderedOutput;
import org.weftsim.kernel.exec.Outbox;
import org.weftsim.kernel.exec.RunSignals;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.memory.Stock;

/**
 * One worker in one window. It runs its events in key order, slice by slice, as far as the others'
 * rounds allow. It aborts the window with any event that sends too early for another worker or
 * cannot run on its own LP alone.
 */
@Contended
final class WindowWorker implements SteppedTask, EffectSink {

  /** After so many slices without an event, a cut will find the next one sooner. */
  private static final int MOST_EMPTY_SLICES = 2048;

  /** Time may stand still for ever, and whoever wants the cut must not wait for that. */
  private static final long MOST_EVENTS_TO_END = 1 << 20;

  /** A prime, so that no rhythm of work and waiting is always caught at the same point. */
  private static final int STEPS_PER_TIMED = 13;

  private final Worker worker;
  private final RunSignals signals;
  private final Stock view;
  private final EventRunner runner;
  private final LocalGarbage garbage;
  private final Effects effects;
  private final Outbox outbox;
  private final WindowCheckpoint checkpoint;
  private final WindowBounds bounds;
  private final RoundBarrier barrier;
  private final EventBuckets buckets;
  private final WindowQueue queue;
  private final WindowRouter router;
  private final List<OrderedOutput.Entry> output = new ArrayList<>();
  private final long outputAllowance;
  private final EventTotals totals = new EventTotals();
  private long slice;
  private boolean sliceIsOpen;
  private boolean over;

  private long outputBytes;

  /** About when the events in the outbox were sent. */
  private double sentAt;

  private int emptySlices;
  private long eventsAllowed = Long.MAX_VALUE;
  private double abortDelay = Double.POSITIVE_INFINITY;
  private boolean missedTimer;
  private int untilTimed;
  private long busyNanos;

  /** Begins a worker's part in a window on the events before a time. */
  WindowWorker(
      Workers workers,
      Worker worker,
      WindowCheckpoint checkpoint,
      EventBuckets.Layout layout,
      WindowBounds bounds,
      RoundBarrier barrier,
      double horizon) {
    this.worker = worker;
    this.signals = workers.context().signals();
    this.view = worker.view();
    this.runner = worker.runner();
    this.garbage = worker.context().garbage();
    this.effects = runner.effects();
    this.outbox = effects.outbox();
    this.checkpoint = checkpoint;
    this.outputAllowance = worker.context().outputAllowance();
    this.bounds = bounds;
    this.barrier = barrier;
    this.buckets = new EventBuckets(view.pool(), layout, WindowRouter.bucketsFor(barrier));
    this.queue = new WindowQueue(worker, checkpoint, bounds, horizon, buckets, layout.slices());
    this.router = new WindowRouter(worker, workers.placement(), bounds, barrier, buckets, queue);
    runner.boundary().keepAlone(true);
  }

  @Override
  public boolean isOver() {
    return over || barrier.isAborted() || signals.failed();
  }

  @Override
  @DontInline
  public boolean step(int mostEvents) {
    try {
      if (!sliceIsOpen && bounds.beginsRound(slice)) {
        long round = bounds.roundOf(slice);
        if (!barrier.mayBegin(worker.id(), round)) {
          return false;
        } else if (round >= barrier.end()) {
          return finishRounds(round);
        }
      }
      long began = --untilTimed < 0 ? System.nanoTime() : 0;
      advance(mostEvents);
      if (untilTimed < 0) {
        untilTimed = STEPS_PER_TIMED - 1;
        busyNanos += STEPS_PER_TIMED * (System.nanoTime() - began);
      }
    } catch (OutOfRoom e) {
      signals.reportShortage();
      barrier.abort();
    }
    return true;
  }

  /** Gives every event a slot, once the others have ended too. Returns whether they have. */
  @DontInline
  private boolean finishRounds(long rounds) {
    if (barrier.othersHaveRun(worker.id(), rounds)) {
      router.collectLast(rounds);
      queue.fileAll();
      over = true;
    }
    return over;
  }

  @DontInline
  private void advance(int mostEvents) {
    if (!sliceIsOpen) {
      openSlice();
    }
    runner.enter();
    int ran = run(mostEvents);
    emptySlices = ran > 0 ? 0 : emptySlices + 1;
    if (wantsEnd()) {
      askForEnd();
    }
    if (ran < mostEvents && !barrier.isAborted() && flushOutbox()) {
      sliceIsOpen = false;
      if (bounds.beginsRound(++slice)) {
        router.endRound();
      }
    }
  }

  private void openSlice() {
    if (bounds.beginsRound(slice)) {
      router.beginRound(bounds.roundOf(slice));
    }
    queue.openNext();
    outbox.empty(bounds.timeAfter(slice));
    sliceIsOpen = true;
  }

  private boolean wantsEnd() {
    return signals.cutWanted()
        || runner.wantsCollection()
        || outputBytes > outputAllowance / 2
        || emptySlices > MOST_EMPTY_SLICES;
  }

  private void askForEnd() {
    if (eventsAllowed == Long.MAX_VALUE) {
      eventsAllowed = totals.events() + MOST_EVENTS_TO_END;
      barrier.endAfter(bounds.roundOf(slice));
    } else if (totals.events() > eventsAllowed) {
      barrier.abort();
    }
  }

  /** Runs up to a number of the open slice's events, and returns how many. */
  private int run(int most) {
    int ran = runPackedEvents(most);
    while (ran < most && !barrier.isAborted() && runOther()) {
      ran += 1 + runPackedEvents(most - ran - 1);
    }

    return ran;
  }

  @DontInline
  private int runPackedEvents(int most) {
    int ran = 0;
    for (; ran < most; ran++) {
      long packed = queue.takePackedIfClear();
      if (packed == 0 || !execute(packed, PackedEvent.payload(packed))) {
        break;
      }
    }
    return ran;
  }

  /** Runs the next event of any kind, and returns whether there was one and it was valid. */
  @DontInline
  private boolean runOther() {
    long slot = queue.takeFiled();
    long event = slot == 0 ? queue.takePacked() : slot;
    if (event == 0) {
      return false;
    }
    try {
      return execute(event, slot == 0 ? PackedEvent.payload(event) : Slot.payload(slot));
    } finally {
      if (slot != 0) {
        checkpoint.dispose(slot);
      }
    }
  }

  /**
   * Runs an event, or aborts the window and returns false. Its sends wait in the outbox if they
   * can, since sorting them out in bulk is quicker.
   */
  private boolean execute(long event, long payload) {
    totals.addNext(event);
    view.bind(Slot.target(event));
    checkpoint.beforeChange();
    garbage.collectIfDue();
    if (!runner.speculate(event, payload)) {
      barrier.abort();
      return false;
    }
    return (outbox.keep() && effects.flags() == 0) || applyEffects();
  }

  @DontInline
  private boolean applyEffects() {
    if (buckets.takesTimers() && !effects.cancelled().isEmpty()) {
      missedTimer = true;
      barrier.abort();
      return false;
    }
    sentAt = totals.lastTime();
    return effects.applyTo(this) && !barrier.isAborted();
  }

  private boolean flushOutbox() {
    sentAt = bounds.timeOf(slice);
    return sendAll(outbox.first(), outbox.end());
  }

  @Override
  public boolean send(long packed) {
    return sendAll(packed, PackedEvent.next(packed));
  }

  /** It aborts the window if one is too early for another worker. */
  @Override
  public boolean sendAll(long first, long end) {
    long early = router.send(first, end);
    if (early != 0) {
      abortDelay = Slot.time(early) - sentAt;
      barrier.abort();
    }
    outbox.empty(bounds.timeAfter(slice));
    return early == 0;
  }

  @Override
  public void cancel(int lp, long count) {
    checkpoint.cancel(lp, count);
  }

  @Override
  public void finish(int lp) {
    runner.addUnfinished(-1);
  }

  @Override
  public void print(EventOutput printed) {
    output.add(new OrderedOutput.Entry(Slot.key(runner.slot()), printed));
    outputBytes += printed.footprint();
    // A window can end only with a round, and nothing bounds what the events of one round print.
    if (printedTooMuch()) {
      barrier.abort();
    }
  }

  boolean hasPrinted() {
    return !output.isEmpty();
  }

  boolean printedTooMuch() {
    return outputBytes > outputAllowance;
  }

  long events() {
    return totals.events();
  }

  long busyNanos() {
    return busyNanos;
  }

  /** Returns about the delay that fell short of the lookahead, or infinity. */
  double abortDelay() {
    return abortDelay;
  }

  /** Returns whether an event has cancelled a timer that may have been in a bucket. */
  boolean missedTimer() {
    return missedTimer;
  }

  /** Makes the window final, once no worker is stepped, and hands over what it has printed. */
  void commit(List<OrderedOutput.Entry> printed) {
    close();
    checkpoint.release();
    worker.context().committed().add(totals);
    printed.addAll(output);
  }

  /** Undoes the window, once no worker is stepped and all have flushed their channels. */
  void undo() {
    close();
    checkpoint.restore();
  }

  private void close() {
    outbox.empty(0);
    router.collectSlots();
    buckets.close();
    runner.boundary().keepAlone(false);
  }
}
