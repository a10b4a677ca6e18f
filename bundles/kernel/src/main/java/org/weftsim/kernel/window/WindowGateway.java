package org.weftsim.kernel.window;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.weftsim.jit.DontInline;
import org.weftsim.kernel.cut.SteppedTask;
import org.weftsim.kernel.cut.Workers;
import org.weftsim.kernel.event.Channel;
import org.weftsim.kernel.event.PackedEvent;
import org.weftsim.kernel.event.Signal;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.exec.RunSignals;
import org.weftsim.kernel.lp.Placement;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.memory.Pool;

/**
 * Stands for all other ranks in one window, as one more worker at the barrier. It passes a round on
 * once this rank's workers have ended it, and ends the round itself once the neighbours have too.
 */
final class WindowGateway implements SteppedTask, WindowLink.Receiver, Channel.Receiver {
  private final int id;
  private final WindowLink link;
  private final Pool pool;
  private final RoundBarrier barrier;
  private final Placement placement;
  private final RunSignals signals;
  private final BooleanSupplier work = this::work;

  /** One for each worker and each of the last few rounds. */
  private final EventBuckets arrivals;

  /** The round that each turn's buckets are filled for. */
  private final long[] rounds = new long[RoundBarrier.ROUNDS_KEPT];

  private long sent;
  private long published;
  private boolean closed;
  private boolean over;
  private boolean metStranger;

  WindowGateway(Workers workers, WindowLink link, RoundBarrier barrier) {
    this.id = workers.size();
    this.link = link;
    this.pool = link.pool();
    this.barrier = barrier;
    this.placement = workers.placement();
    this.signals = workers.context().signals();
    this.arrivals =
        new EventBuckets(pool, new EventBuckets.Layout(0, false), RoundBarrier.ROUNDS_KEPT * id);
    Arrays.fill(rounds, -1);
  }

  @Override
  public boolean isOver() {
    return over || signals.failed();
  }

  @Override
  public boolean step(int mostEvents) {
    return link.locked(work);
  }

  @DontInline
  private boolean work() {
    long before = sent + published;
    while (!closed && !barrier.isAborted() && barrier.othersHaveRun(id, sent + 1)) {
      forward();
    }
    if (!closed && (barrier.isAborted() || sent == barrier.end())) {
      closed = true;
      link.close(barrier.isAborted());
    }
    for (long heard = link.poll(); published < Math.min(sent, heard); published++) {
      link.channels().flush();
      for (int worker = 0; worker < id; worker++) {
        barrier.publish(id, worker, published, arrivals.top(firstBucket(published) + worker));
      }
    }
    over = closed && link.haveAllClosed();
    return sent + published != before;
  }

  @DontInline
  private void forward() {
    for (int worker = 0; worker < id; worker++) {
      for (long top = barrier.takeBucket(worker, id, sent);
          top != 0;
          top = EventBuckets.below(top)) {
        for (long packed = EventBuckets.first(top);
            packed != top;
            packed = PackedEvent.next(packed)) {
          metStranger |= !link.send(packed);
        }
      }
    }
    link.channels().receive(this, Integer.MAX_VALUE);
    if (metStranger) {
      barrier.abort();
    } else {
      link.endRound(barrier.end());
      sent++;
    }
  }

  @Override
  public void message(int event, double time) {
    long slot = pool.addressOf(event);
    metStranger |= !closed && !link.sendSlot(slot);
    Slot.free(pool, slot);
  }

  @Override
  public void signal(Signal signal, int event, int mark) {
    throw new IllegalStateException("a window has no " + signal);
  }

  /**
   * A neighbour runs a round only after this rank's workers have ended the last but one, by when
   * they have collected the round that had its buckets before.
   */
  private int firstBucket(long round) {
    int turn = RoundBarrier.turnOf(round);
    if (rounds[turn] != round) {
      rounds[turn] = round;
      for (int worker = 0; worker < id; worker++) {
        arrivals.clear(turn * id + worker);
      }
    }
    return turn * id;
  }

  @Override
  public void take(long round, long packed) {
    try {
      if (!barrier.isAborted()) {
        arrivals.add(firstBucket(round) + placement.workerOf(Slot.target(packed)), packed);
      }
    } catch (OutOfRoom e) {
      signals.reportShortage();
      barrier.abort();
    }
  }

  @Override
  public void takeSlot(long slot) {
    link.channels()
        .sendUnnoted(placement.workerOf(Slot.target(slot)), pool.numberOf(slot), Slot.time(slot));
  }

  @Override
  public void endAt(long last) {
    barrier.endAt(last);
  }

  @Override
  public void abort() {
    barrier.abort();
  }

  /** Returns whether an event for a rank that was no neighbour has aborted the window. */
  boolean metStranger() {
    return metStranger;
  }

  /** Lets go of everything, once no worker is stepped and all have flushed their channels. */
  void close() {
    link.channels().flush();
    link.channels().receive(this, Integer.MAX_VALUE);
    arrivals.close();
  }
}
