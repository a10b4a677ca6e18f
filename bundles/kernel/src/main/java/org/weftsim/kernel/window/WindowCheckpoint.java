package org.weftsim.kernel.window;

import jdk.internal.vm.annotation.Contended;
import org.weftsim.jit.DontInline;
import org.weftsim.kernel.cut.Worker;
import org.weftsim.kernel.event.PendingEvents;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.lp.LpControlBlock;
import org.weftsim.kernel.plugin.StateSaver;
import org.weftsim.memory.LongStack;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Stock;
import org.weftsim.spi.Events;

/**
 * The way back to the cut that a window began at, for one worker: a log of each stock that the
 * window has touched, and each older event that it has used up.
 *
 * <p>A window's stamp is negative and new. It marks the rows of the LPs that have been logged, and
 * stands in the position of the events that the window has sent. Logs come from the checkpoint
 * plugin.
 */
@Contended
final class WindowCheckpoint {
  private static final int ENTRY = 2;

  private final Worker worker;
  private final Stock view;
  private final Pool pool;
  private final PendingEvents pending;

  private final StateSaver saver;

  /** Each entry is an LP and its log. */
  private final LongStack logs = new LongStack();

  private final LongStack usedUp = new LongStack();
  private int stamp;
  private int unfinished;

  WindowCheckpoint(Worker worker) {
    this.worker = worker;
    this.view = worker.view();
    this.pool = view.pool();
    this.pending = worker.pending();
    this.saver = worker.context().saver();
  }

  void begin(int newStamp) {
    stamp = newStamp;
    unfinished = worker.runner().unfinished();
  }

  /** Marks an event that the window has sent. */
  void adopt(long slot) {
    Slot.setPosition(slot, stamp);
  }

  private boolean isNew(long slot) {
    return Slot.position(slot) == stamp;
  }

  /**
   * Lets the bound LP change.
   *
   * @throws OutOfRoom if there is no room for its log
   */
  void beforeChange() {
    if (LpControlBlock.window(view.row()) != stamp) {
      takeLog();
    }
  }

  @DontInline
  private void takeLog() {
    worker.forget(view.owner());
    saver.watch(view.row());
    long log = saver.take();
    logs.push(view.owner());
    logs.push(log);
    LpControlBlock.setWindow(view.row(), stamp);
  }

  /** Takes an event that has left the agenda, and that the window has done with. */
  void dispose(long slot) {
    if (isNew(slot)) {
      Slot.free(pool, slot);
    } else {
      usedUp.push(slot);
    }
  }

  /**
   * Cancels the timer that an LP set with a send count, if it is pending.
   *
   * @throws OutOfRoom if there is no room to keep it; it is still pending then
   */
  void cancel(int lp, long count) {
    int timer = pending.timer(lp, count);
    if (timer == Events.NONE) {
      return;
    }
    if (!isNew(pool.addressOf(timer))) {
      usedUp.push(Slot.duplicate(pool, pool.addressOf(timer)));
    }
    pending.cancelForGood(lp, count);
  }

  /** Gives up the way back. */
  void release() {
    while (!usedUp.isEmpty()) {
      Slot.free(pool, usedUp.pop());
    }
    releaseLogs();
  }

  /** Goes back, once every message has arrived. */
  void restore() {
    LongStack sent = new LongStack();
    pending.removeIf(
        event -> {
          long slot = pool.addressOf(event);
          if (isNew(slot)) {
            sent.push(slot);
          }
          return isNew(slot);
        });
    while (!sent.isEmpty()) {
      Slot.free(pool, sent.pop());
    }
    while (!usedUp.isEmpty()) {
      long slot = usedUp.pop();
      pending.add(pool.numberOf(slot), slot);
    }
    restoreStocks();
    worker.runner().addUnfinished(unfinished - worker.runner().unfinished());
  }

  private void restoreStocks() {
    for (int at = 0; at < logs.size(); at += ENTRY) {
      view.bind((int) logs.get(at));
      saver.restore(logs.get(at + 1));
    }
    releaseLogs();
  }

  private void releaseLogs() {
    for (int at = 0; at < logs.size(); at += ENTRY) {
      long row = view.row((int) logs.get(at));
      saver.release(LpControlBlock.index(row), logs.get(at + 1));
      saver.unwatch(row);
    }
    logs.clear();
  }
}
