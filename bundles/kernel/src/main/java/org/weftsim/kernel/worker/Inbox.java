package org.weftsim.kernel.worker;

import org.weftsim.kernel.event.Channel;
import org.weftsim.kernel.event.Pending;
import org.weftsim.kernel.event.Signal;
import org.weftsim.kernel.event.Slot;
import org.weftsim.memory.Pool;

/** Takes in a worker's messages. */
final class Inbox implements Channel.Receiver {
  private final Pool pool;
  private final Pending pending;
  private final History history;
  private final Taint taint;
  private final Cascade cascade;
  private final Protocol protocol;
  private final Rollback rollback;
  private final Versioning versioning;

  Inbox(
      Parts parts,
      History history,
      Taint taint,
      Cascade cascade,
      Protocol protocol,
      Rollback rollback) {
    this.pool = parts.view().pool();
    this.pending = parts.pending();
    this.history = history;
    this.taint = taint;
    this.cascade = cascade;
    this.protocol = protocol;
    this.rollback = rollback;
    this.versioning = parts.versioning();
  }

  @Override
  public void message(int event, double time) {
    // A write takes the slot's cache line from the sender's core. Made here, many such overlap.
    Slot.setPosition(pool.addressOf(event), 0);
    // Whether it is a straggler shows when its turn comes, with its LP in the cache too.
    pending.addArrival(event, time);
  }

  @Override
  public void signal(Signal signal, int event, int mark) {
    switch (signal) {
      case ANTI -> cascade.annihilate(event);
      case TIMER -> addTimer(event, pool.addressOf(event));
      case ACKNOWLEDGE -> protocol.acknowledged(event, mark);
      case RESTART -> protocol.restarted(event, mark);
      case UNBLOCK -> protocol.unblocked(event);
      case ALERT -> versioning.alerted(event, mark, rollback, taint);
    }
    rollback.runCascade();
    taint.count(signal == Signal.ANTI || signal == Signal.RESTART ? -1 : 0);
  }

  private void addTimer(int event, long slot) {
    pending.add(event, slot);
    history.timerLeftOn(Slot.target(slot));
  }
}
