package org.weftsim.kernel.sprint;

import java.util.ArrayList;
import java.util.List;
import jdk.internal.vm.annotation.Contended;
import org.weftsim.kernel.drive.Racer;
import org.weftsim.kernel.event.Channel;
import org.weftsim.kernel.event.Pending;
import org.weftsim.kernel.event.Post;
import org.weftsim.kernel.event.Signal;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.host.Effects;
import org.weftsim.kernel.host.EventRunner;
import org.weftsim.kernel.host.Outbox;
import org.weftsim.kernel.host.Signals;
import org.weftsim.kernel.host.Stage;
import org.weftsim.kernel.host.Transcript;
import org.weftsim.kernel.worker.Placement;
import org.weftsim.kernel.worker.Worker;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Stock;
import org.weftsim.spi.Events;

/**
 * One worker in a sprint. It runs its events in key order, as far as the others' clocks allow, and
 * fouls the sprint with any that sends within the lookahead or cannot run on its own LP alone.
 */
@Contended
final class Sprinter implements Racer, Channel.Receiver {
  private static final long MOST_OUTPUT_BYTES = 8 << 20;

  /** After so many lookaheads without an event, a cut will find the next one sooner. */
  private static final int MOST_EMPTY_STEPS = 1024;

  /** Time may stand still for ever, and whoever wants the cut must not wait for that. */
  private static final long MOST_EVENTS_TO_END = 1 << 20;

  /** A prime, so that no rhythm of work and waiting is always caught at the same point. */
  private static final int STEPS_PER_TIMED = 7;

  private final Worker worker;
  private final int id;
  private final Signals signals;
  private final Placement placement;
  private final Stock view;
  private final Pool pool;
  private final Pending pending;
  private final Post post;
  private final EventRunner runner;
  private final Origin origin;
  private final List<Transcript.Entry> output = new ArrayList<>();
  private Track track = new Track(0, 0, 0, 0);
  private double lookahead;
  private double clock;
  private double bound;
  private boolean over;
  private long events;
  private long digest;
  private double lastTime;
  private long outputBytes;
  private int emptySteps;
  private long eventsAllowed;
  private double foulDelay;
  private int untilTimed;
  private long busyNanos;

  Sprinter(Worker worker, Stage stage, Placement placement) {
    this.worker = worker;
    this.id = worker.id();
    this.signals = stage.signals();
    this.placement = placement;
    this.view = worker.view();
    this.pool = view.pool();
    this.pending = worker.pending();
    this.post = worker.post();
    this.runner = worker.runner();
    this.origin = new Origin(worker);
  }

  void begin(Track next, int stamp, double start) {
    track = next;
    lookahead = next.lookahead();
    clock = start;
    bound = start;
    over = false;
    events = 0;
    digest = 0;
    lastTime = 0;
    outputBytes = 0;
    emptySteps = 0;
    busyNanos = 0;
    eventsAllowed = Long.MAX_VALUE;
    foulDelay = Double.POSITIVE_INFINITY;
    origin.begin(stamp);
    runner.keepAlone(true);
  }

  @Override
  public boolean isOver() {
    return over || track.isFouled() || signals.failed();
  }

  @Override
  public boolean step(int mostEvents) {
    double fresh = track.bound(id);
    if (fresh > bound) {
      bound = fresh;
      post.receive(this, Integer.MAX_VALUE);
    }
    runner.enter();
    long began = --untilTimed < 0 ? System.nanoTime() : 0;
    int ran = run(Math.min(bound, track.end()), mostEvents);
    if (untilTimed < 0) {
      untilTimed = STEPS_PER_TIMED - 1;
      busyNanos += ran == 0 ? 0 : STEPS_PER_TIMED * (System.nanoTime() - began);
    }
    post.flush();
    double reached = Math.min(pending.earliestTime(), bound);
    boolean moved = reached > clock;
    emptySteps = ran > 0 ? 0 : emptySteps + (moved ? 1 : 0);
    if (wantsEnd()) {
      askForEnd(reached);
    }
    if (moved) {
      clock = reached;
      track.publish(id, reached);
    }
    over = clock >= track.end();
    if (!over && clock + lookahead == clock) {
      track.foul();
    }
    return ran > 0 || moved;
  }

  private boolean wantsEnd() {
    return signals.cutWanted()
        || worker.wantsCollection()
        || outputBytes > MOST_OUTPUT_BYTES
        || emptySteps > MOST_EMPTY_STEPS;
  }

  private void askForEnd(double reached) {
    if (eventsAllowed == Long.MAX_VALUE) {
      eventsAllowed = events + MOST_EVENTS_TO_END;
      track.endAfter(reached);
    } else if (events > eventsAllowed) {
      track.foul();
    }
  }

  private int run(double before, int most) {
    int ran = 0;
    for (; ran < most; ran++) {
      int event = pending.takeBefore(before);
      if (event == Events.NONE) {
        break;
      }
      long slot = pool.addressOf(event);
      boolean fair = execute(slot);
      origin.dispose(slot);
      if (!fair) {
        track.foul();
        break;
      }
    }
    events += ran;
    return ran;
  }

  private boolean execute(long slot) {
    lastTime = Slot.time(slot);
    digest += Slot.hash(slot);
    view.bind(Slot.target(slot));
    try {
      origin.beforeChange();
      if (!runner.speculate(slot)) {
        return false;
      }
      Effects effects = runner.effects();
      if (!dispatch(effects.outbox())) {
        return false;
      }
      if (effects.flags() != 0) {
        applyRarerEffects(slot, effects);
      }
      return true;
    } catch (OutOfRoom e) {
      signals.reportShortage();
      return false;
    }
  }

  private boolean dispatch(Outbox outbox) {
    for (long letter = outbox.first(), end = outbox.end();
        letter != end;
        letter = Outbox.next(letter)) {
      int receiver = placement.workerOf(Outbox.target(letter));
      if (receiver == id) {
        long slot = outbox.toSlot(letter, false);
        origin.adopt(slot);
        pending.add(pool.numberOf(slot), slot);
      } else if (Outbox.time(letter) >= lastTime + lookahead) {
        long slot = outbox.toSlot(letter, true);
        post.sendUnnoted(receiver, pool.numberOf(slot), Outbox.time(letter));
      } else {
        foulDelay = Outbox.time(letter) - lastTime;
        return false;
      }
    }
    return true;
  }

  private void applyRarerEffects(long slot, Effects effects) {
    for (int i = 0; i < effects.cancelled().size(); i++) {
      long named = effects.cancelled().get(i);
      origin.cancel(Effects.lpOf(named), Effects.countOf(named));
    }
    runner.addUnfinished(-effects.finished().size());
    if ((effects.flags() & Slot.PRINTS) != 0) {
      output.add(new Transcript.Entry(Slot.key(slot), effects.printout()));
      outputBytes += effects.printout().size();
    }
  }

  /** Marking a slot brings it to this core, and in a burst those waits overlap. */
  @Override
  public void message(int event, double time) {
    origin.adopt(pool.addressOf(event));
    pending.addArrival(event, time);
  }

  @Override
  public void signal(Signal signal, int event, int mark) {
    throw new IllegalStateException("a sprint has no " + signal);
  }

  long events() {
    return events;
  }

  long busyNanos() {
    return busyNanos;
  }

  /** Returns the delay that fell short of the lookahead, or infinity. */
  double foulDelay() {
    return foulDelay;
  }

  /** Makes the sprint final, once no worker is stepped, and hands over what it has printed. */
  void commit(List<Transcript.Entry> printed) {
    finish();
    origin.release();
    worker.tally().commitSprint(events, digest, lastTime);
    printed.addAll(output);
    output.clear();
  }

  /** Undoes the sprint, once no worker is stepped. */
  void undo() {
    finish();
    origin.restore();
    worker.tally().undoSprint(events);
    output.clear();
  }

  private void finish() {
    post.receive(this, Integer.MAX_VALUE);
    runner.keepAlone(false);
  }

  void shrink() {
    origin.shrink();
  }
}
