package org.weftsim.kernel.sprint;

import java.util.ArrayList;
import java.util.List;
import jdk.internal.vm.annotation.Contended;
import org.weftsim.kernel.cut.Team;
import org.weftsim.kernel.drive.Racer;
import org.weftsim.kernel.event.Letter;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.host.Effects;
import org.weftsim.kernel.host.EventRunner;
import org.weftsim.kernel.host.Outbox;
import org.weftsim.kernel.host.Signals;
import org.weftsim.kernel.host.Transcript;
import org.weftsim.kernel.worker.Worker;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.memory.Stock;

/**
 * One worker in one sprint. It runs its events in key order, window by window, as far as the
 * others' rounds allow. It fouls the sprint with any event that sends too early for another worker
 * or cannot run on its own LP alone.
 */
@Contended
final class Sprinter implements Racer {
  private static final long MOST_OUTPUT_BYTES = 8 << 20;

  /** After so many windows without an event, a cut will find the next one sooner. */
  private static final int MOST_EMPTY_WINDOWS = 2048;

  /** Time may stand still for ever, and whoever wants the cut must not wait for that. */
  private static final long MOST_EVENTS_TO_END = 1 << 20;

  /** A prime, so that no rhythm of work and waiting is always caught at the same point. */
  private static final int STEPS_PER_TIMED = 13;

  private final Worker worker;
  private final Signals signals;
  private final Stock view;
  private final EventRunner runner;
  private final Effects effects;
  private final Outbox outbox;
  private final Origin origin;
  private final Ruler ruler;
  private final Track track;
  private final Piles piles;
  private final Backlog backlog;
  private final Courier courier;
  private final List<Transcript.Entry> output = new ArrayList<>();
  private long window;
  private boolean windowIsOpen;
  private boolean over;
  private long events;
  private long digest;
  private double lastTime;
  private long outputBytes;
  private int emptyWindows;
  private long eventsAllowed = Long.MAX_VALUE;
  private double foulDelay = Double.POSITIVE_INFINITY;
  private boolean missedTimer;
  private int untilTimed;
  private long busyNanos;

  /** Begins a worker's part in a sprint on the events before a time. */
  Sprinter(
      Team team,
      Worker worker,
      Origin origin,
      Piles.Layout layout,
      Ruler ruler,
      Track track,
      double horizon) {
    this.worker = worker;
    this.signals = team.stage().signals();
    this.view = worker.view();
    this.runner = worker.runner();
    this.effects = runner.effects();
    this.outbox = effects.outbox();
    this.origin = origin;
    this.ruler = ruler;
    this.track = track;
    this.piles = new Piles(view.pool(), layout, Courier.pilesFor(track));
    this.backlog = new Backlog(worker, origin, ruler, horizon, piles, layout.windows());
    this.courier = new Courier(worker, team.placement(), ruler, track, piles, backlog);
    runner.keepAlone(true);
  }

  @Override
  public boolean isOver() {
    return over || track.isFouled() || signals.failed();
  }

  @Override
  public boolean step(int mostEvents) {
    try {
      if (!windowIsOpen && ruler.beginsRound(window)) {
        long round = ruler.roundOf(window);
        if (!track.mayBegin(worker.id(), round)) {
          return false;
        } else if (round >= track.end()) {
          return land(round);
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
      track.foul();
    }
    return true;
  }

  /** Gives every event a slot, once the others have ended too. Returns whether they have. */
  private boolean land(long rounds) {
    if (track.othersHaveRun(worker.id(), rounds)) {
      courier.collectLast(rounds);
      backlog.fileAll();
      over = true;
    }
    return over;
  }

  private void advance(int mostEvents) {
    if (!windowIsOpen) {
      openWindow();
    }
    runner.enter();
    int ran = run(mostEvents);
    emptyWindows = ran > 0 ? 0 : emptyWindows + 1;
    if (wantsEnd()) {
      askForEnd();
    }
    if (ran < mostEvents && !track.isFouled() && dispatch(ruler.timeOf(window))) {
      windowIsOpen = false;
      if (ruler.beginsRound(++window)) {
        courier.endRound();
      }
    }
  }

  private void openWindow() {
    if (ruler.beginsRound(window)) {
      courier.beginRound(ruler.roundOf(window));
    }
    backlog.openNext();
    outbox.empty(ruler.timeAfter(window));
    windowIsOpen = true;
  }

  private boolean wantsEnd() {
    return signals.cutWanted()
        || worker.wantsCollection()
        || outputBytes > MOST_OUTPUT_BYTES
        || emptyWindows > MOST_EMPTY_WINDOWS;
  }

  private void askForEnd() {
    if (eventsAllowed == Long.MAX_VALUE) {
      eventsAllowed = events + MOST_EVENTS_TO_END;
      track.endAfter(ruler.roundOf(window));
    } else if (events > eventsAllowed) {
      track.foul();
    }
  }

  /** Runs up to a number of the open window's events, and returns how many. */
  private int run(int most) {
    int ran = runLetters(most);
    while (ran < most && !track.isFouled() && runOther()) {
      ran += 1 + runLetters(most - ran - 1);
    }
    events += ran;
    return ran;
  }

  private int runLetters(int most) {
    int ran = 0;
    for (; ran < most; ran++) {
      long letter = backlog.takeLetterIfClear();
      if (letter == 0 || !execute(letter, Letter.payload(letter))) {
        break;
      }
    }
    return ran;
  }

  /** Runs the next event of any kind, and returns whether there was one and it was fair. */
  private boolean runOther() {
    long slot = backlog.takeFiled();
    long event = slot == 0 ? backlog.takeLetter() : slot;
    if (event == 0) {
      return false;
    }
    try {
      return execute(event, slot == 0 ? Letter.payload(event) : Slot.payload(slot));
    } finally {
      if (slot != 0) {
        origin.dispose(slot);
      }
    }
  }

  /**
   * Runs an event, or fouls the sprint and returns false. Its letters wait in the outbox if they
   * can, since sorting them out in bulk is quicker.
   */
  private boolean execute(long event, long payload) {
    lastTime = Slot.time(event);
    digest += Slot.hash(event);
    view.bind(Slot.target(event));
    origin.beforeChange();
    if (!runner.speculate(event, payload)) {
      track.foul();
      return false;
    }
    return (outbox.keep() && effects.flags() == 0) || applyEffects();
  }

  private boolean applyEffects() {
    if (piles.takesTimers() && !effects.cancelled().isEmpty()) {
      missedTimer = true;
      track.foul();
      return false;
    } else if (!dispatch(lastTime)) {
      return false;
    }
    outbox.empty(ruler.timeAfter(window));
    for (int i = 0; i < effects.cancelled().size(); i++) {
      long named = effects.cancelled().get(i);
      origin.cancel(Effects.lpOf(named), Effects.countOf(named));
    }
    runner.addUnfinished(-effects.finished().size());
    if ((effects.flags() & Slot.PRINTS) != 0) {
      output.add(new Transcript.Entry(Slot.key(runner.slot()), effects.printout()));
      outputBytes += effects.printout().size();
    }
    return true;
  }

  /** Sends the outbox's letters, or fouls the sprint, given about when they were written. */
  private boolean dispatch(double time) {
    long early = courier.send(outbox.first(), outbox.end());
    if (early != 0) {
      foulDelay = Slot.time(early) - time;
      track.foul();
    }
    return early == 0;
  }

  long events() {
    return events;
  }

  long busyNanos() {
    return busyNanos;
  }

  /** Returns about the delay that fell short of the lookahead, or infinity. */
  double foulDelay() {
    return foulDelay;
  }

  /** Returns whether an event has cancelled a timer that may have been on a pile. */
  boolean missedTimer() {
    return missedTimer;
  }

  /** Makes the sprint final, once no worker is stepped, and hands over what it has printed. */
  void commit(List<Transcript.Entry> printed) {
    finish();
    origin.release();
    worker.tally().commitSprint(events, digest, lastTime);
    printed.addAll(output);
  }

  /** Undoes the sprint, once no worker is stepped and all have flushed their channels. */
  void undo() {
    finish();
    origin.restore();
    worker.tally().undoSprint(events);
  }

  private void finish() {
    outbox.empty(0);
    courier.collectSlots();
    piles.close();
    runner.keepAlone(false);
  }
}
