package org.weftsim.kernel.sprint;

import jdk.internal.vm.annotation.Contended;
import org.weftsim.kernel.event.Pending;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.lp.Annex;
import org.weftsim.kernel.worker.Worker;
import org.weftsim.memory.LongStack;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.memory.Parcel;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Ram;
import org.weftsim.memory.Stock;
import org.weftsim.spi.Events;

/**
 * The way back to the cut that a sprint began at, for one worker: a copy of each stock that the
 * sprint has touched, and each older event that it has used up.
 *
 * <p>A sprint's stamp is negative and new. It marks the rows of the LPs that have been copied, and
 * stands in the position of the events that the sprint has sent. Going back needs no native memory.
 */
@Contended
final class Origin {
  private final Worker worker;
  private final Stock view;
  private final Pool pool;
  private final Pending pending;

  /** Each copy is its LP, its size and its bytes. */
  private final Parcel copies;

  private final LongStack usedUp = new LongStack();
  private int stamp;
  private int unfinished;

  Origin(Worker worker) {
    this.worker = worker;
    this.view = worker.view();
    this.pool = view.pool();
    this.pending = worker.pending();
    this.copies = new Parcel(pool);
  }

  void begin(int newStamp) {
    stamp = newStamp;
    unfinished = worker.runner().unfinished();
  }

  /** Marks an event that the sprint has sent. */
  void adopt(long slot) {
    Slot.setPosition(slot, stamp);
  }

  private boolean isNew(long slot) {
    return Slot.position(slot) == stamp;
  }

  /**
   * Lets the bound LP change.
   *
   * @throws OutOfRoom if there is no room for its copy
   */
  void beforeChange() {
    if (Annex.sprint(view.row()) != stamp) {
      copyStock();
    }
  }

  private void copyStock() {
    worker.forget(view.owner());
    long bytes = view.extent();
    long copy = copies.skip(2 * Long.BYTES + bytes);
    Ram.putLong(copy, view.owner());
    Ram.putLong(copy + Long.BYTES, bytes);
    Ram.copyWords(view.base(), copy + 2 * Long.BYTES, bytes);
    Annex.setSprint(view.row(), stamp);
  }

  /** Takes an event that has left the agenda, and that the sprint has done with. */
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
    pending.annihilate(timer);
    pending.purgeIfCluttered();
  }

  /** Gives up the way back. */
  void release() {
    while (!usedUp.isEmpty()) {
      Slot.free(pool, usedUp.pop());
    }
    copies.truncate(0);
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
    for (long at = 0; at < copies.size(); ) {
      long copy = copies.address(at);
      long bytes = Ram.getLong(copy + Long.BYTES);
      view.bind((int) Ram.getLong(copy));
      Ram.copyWords(copy + 2 * Long.BYTES, view.base(), bytes);
      at += 2 * Long.BYTES + bytes;
    }
    copies.truncate(0);
  }

  /** Gives back the room that the copies took. */
  void shrink() {
    copies.shrink();
  }
}
