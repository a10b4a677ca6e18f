package org.weftsim.kernel.timewarp;

import jdk.internal.vm.annotation.Contended;
import org.weftsim.kernel.event.PackedEvent;
import org.weftsim.kernel.event.PendingEvents;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.event.WorkerChannels;
import org.weftsim.kernel.exec.EffectSink;
import org.weftsim.kernel.exec.EventOutput;
import org.weftsim.kernel.exec.EventRunner;
import org.weftsim.kernel.exec.WorkerContext;
import org.weftsim.kernel.lp.Placement;
import org.weftsim.memory.Pool;

/** Carries out a speculative event's effects, and notes in its slot what a rollback must undo. */
@Contended
final class UndoableEffects implements EffectSink {
  private final int id;
  private final Placement placement;
  private final Pool pool;
  private final PendingEvents pending;
  private final WorkerChannels channels;
  private final EventRunner runner;
  private final History history;
  private int event;
  private long slot;

  UndoableEffects(WorkerContext worker, History history) {
    this.id = worker.id();
    this.placement = worker.placement();
    this.pool = worker.view().pool();
    this.pending = worker.pending();
    this.channels = worker.channels();
    this.runner = worker.runner();
    this.history = history;
  }

  /** Turns to the event that has just run. */
  UndoableEffects of(int ended, long itsSlot) {
    event = ended;
    slot = itsSlot;
    return this;
  }

  @Override
  public boolean send(long packed) {
    int receiver = placement.workerOf(Slot.target(packed));
    long sent = PackedEvent.toSlot(pool, packed, receiver != id);
    int number = pool.numberOf(sent);
    Slot.addSent(slot, number, sent);
    if (receiver == id) {
      pending.add(number, sent);
    } else {
      channels.send(receiver, number, sent);
    }
    return true;
  }

  @Override
  public void cancel(int lp, long count) {
    history.cancel(event, slot, lp, count);
  }

  @Override
  public void finish(int lp) {
    Slot.set(slot, Slot.FINISHES);
    runner.addUnfinished(-1);
  }

  @Override
  public void print(EventOutput output) {
    history.print(event, slot, output);
  }
}
