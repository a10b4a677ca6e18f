package org.weftsim.kernel.sequential;

import org.weftsim.kernel.cut.RemoteRanks;
import org.weftsim.kernel.cut.Worker;
import org.weftsim.kernel.cut.Workers;
import org.weftsim.kernel.event.PackedEvent;
import org.weftsim.kernel.event.PendingEvents;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.exec.EffectSink;
import org.weftsim.kernel.exec.EventOutput;
import org.weftsim.kernel.lp.Placement;
import org.weftsim.memory.Pool;

/** Carries out the effects of an event at a cut, where they are final and every worker is still. */
public final class FinalEffects implements EffectSink {
  private final Workers workers;
  private final Worker[] byId;
  private final PendingEvents first;
  private final Placement placement;
  private final RemoteRanks ranks;
  private final EarliestEvent earliest;
  private boolean allOnFirst;
  private int sender;
  private double now;
  private double leastDelay;
  private boolean anyFinished;

  FinalEffects(Workers workers, EarliestEvent earliest) {
    this.earliest = earliest;
    this.workers = workers;
    this.byId = workers.all().toArray(Worker[]::new);
    this.first = byId[0].pending();
    this.placement = workers.placement();
    this.ranks = workers.ranks();
  }

  /** Looks where the LPs are now, and returns whether the first worker has them all. */
  boolean review() {
    allOnFirst = workers.inUse() == 1 && !ranks.haveLps();
    return allOnFirst;
  }

  /** Hears where and when the next event runs, if there are several workers. */
  void from(int worker, double time) {
    sender = worker;
    now = time;
  }

  /** Returns the least delay of a send to another worker since the previous call, or infinity. */
  public double takeLeastDelay() {
    double least = leastDelay;
    leastDelay = Double.POSITIVE_INFINITY;
    return least;
  }

  @Override
  public boolean send(long packed) {
    if (allOnFirst) {
      first.addCopy(packed);
    } else {
      route(packed);
    }
    return true;
  }

  private void route(long packed) {
    Pool pool = byId[sender].view().pool();
    int receiver = placement.workerOf(Slot.target(packed));
    boolean away = receiver == byId.length;
    long slot = PackedEvent.toSlot(pool, packed, receiver != sender && !away);
    if (receiver != sender) {
      leastDelay = Math.min(leastDelay, Slot.time(packed) - now);
    }
    if (away) {
      ranks.post(pool, slot);
      return;
    }
    earliest.changed(receiver);
    byId[receiver].pending().add(pool.numberOf(slot), slot);
  }

  @Override
  public void cancel(int lp, long count) {
    if (workers.isAway(lp)) {
      ranks.cancel(lp, count);
    } else {
      earliest.changed(workers.workerNumber(lp));
      workers.workerOf(lp).pending().cancelForGood(lp, count);
    }
  }

  @Override
  public void finish(int lp) {
    if (workers.isAway(lp)) {
      ranks.finish(lp);
    } else {
      workers.workerOf(lp).runner().addUnfinished(-1);
    }
    anyFinished = true;
  }

  @Override
  public void print(EventOutput output) {
    throw new IllegalStateException("an event at a cut prints at once");
  }

  /** Returns the number of this rank's LPs that have not finished. */
  public long unfinished() {
    return workers.sum(worker -> worker.runner().unfinished());
  }

  /** Returns whether the event that has just run has finished the last LP of all ranks. */
  boolean hasFinishedAll() {
    boolean all = anyFinished && unfinished() + ranks.unfinished() == 0;
    anyFinished = false;
    return all;
  }
}
