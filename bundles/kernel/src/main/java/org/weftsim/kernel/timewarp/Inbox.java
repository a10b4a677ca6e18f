package org.weftsim.kernel.timewarp;

import org.weftsim.jit.DontInline;
import org.weftsim.kernel.event.Channel;
import org.weftsim.kernel.event.PendingEvents;
import org.weftsim.kernel.event.Signal;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.exec.WorkerContext;
import org.weftsim.memory.Pool;

/** Takes in a worker's messages. */
final class Inbox implements Channel.Receiver {
  private final Pool pool;
  private final PendingEvents pending;
  private final History history;
  private final DanglingReferenceGuard guard;
  private final RollbackStack stack;
  private final RendezvousHooks protocol;
  private final Rollback rollback;
  private final VersionHooks versions;

  Inbox(TimeWarpContext warp, History history, Hooks hooks, Rollback rollback) {
    WorkerContext worker = warp.worker();
    this.pool = worker.view().pool();
    this.pending = worker.pending();
    this.history = history;
    this.guard = warp.guard();
    this.stack = warp.stack();
    this.protocol = hooks.protocol();
    this.rollback = rollback;
    this.versions = hooks.versions();
  }

  @Override
  public void message(int event, double time) {
    // A write takes the slot's cache line from the sender's core. Made here, many such overlap.
    Slot.setPosition(pool.addressOf(event), 0);
    // Whether it is a straggler shows when its turn comes, with its LP in the cache too.
    pending.addArrival(event, time);
  }

  @Override
  @DontInline
  public void signal(Signal signal, int event, int mark) {
    switch (signal) {
      case ANTI -> stack.annihilate(event);
      case TIMER -> addTimer(event, pool.addressOf(event));
      case ACKNOWLEDGE -> protocol.acknowledged(event, mark);
      case RESTART -> protocol.restarted(event, mark);
      case UNBLOCK -> protocol.unblocked(event);
      case ALERT -> versions.alerted(event, mark, rollback::undo);
    }
    rollback.runCascade();
    guard.count(signal == Signal.ANTI || signal == Signal.RESTART ? -1 : 0);
  }

  private void addTimer(int event, long slot) {
    pending.add(event, slot);
    history.timerLeftOn(Slot.target(slot));
  }
}
