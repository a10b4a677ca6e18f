package org.weftsim.kernel.worker;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.weftsim.globals.Globals;
import org.weftsim.globals.Share;
import org.weftsim.globals.SharingWorker;
import org.weftsim.kernel.event.Post;
import org.weftsim.kernel.event.Signal;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.host.EventRunner;
import org.weftsim.kernel.host.GlobalAccess;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Refs;
import org.weftsim.memory.Stock;
import org.weftsim.spi.Key;

/** Joins a worker to its share of the globals' versions, in both directions. */
final class Versioning implements GlobalAccess, SharingWorker {
  /** The mark of an alert that counts as an undoing on its way: see {@link Taint}. */
  private static final int DANGLING = 1;

  private final Commons commons;
  private final Stock view;
  private final Pool pool;
  private final Post post;
  private final EventRunner runner;

  /** Absent until a variable has been promoted. */
  private @Nullable Share share;

  private boolean holding;

  Versioning(Commons commons, Stock view, Post post, EventRunner runner) {
    this.commons = commons;
    this.view = view;
    this.pool = view.pool();
    this.post = post;
    this.runner = runner;
  }

  void join(Globals globals) {
    share = globals.join(this, view);
  }

  void useVersions(long types) {
    view.useVersions(share().versions(), types);
  }

  private Share share() {
    return Objects.requireNonNull(share);
  }

  long globalsRow() {
    return view.row(Refs.GLOBALS);
  }

  long versionsWritten() {
    return share().versionsWritten();
  }

  /** Returns the bytes of the versions and reads that speculation has produced. */
  long bytes() {
    return share == null ? 0 : share.bytes();
  }

  /** Withdraws an event's versions and reads; returns whether it may have exported a reference. */
  boolean undo(int event, Taint taint) {
    if (share == null) {
      return false;
    }
    long slot = pool.addressOf(event);
    boolean exported = share.undo(event, Slot.time(slot), orderOf(slot), Slot.count(slot));
    if (holding) {
      // This is published only after the cascade, with all the undoings that it has sent.
      taint.count(-1);
      holding = false;
    }
    return exported;
  }

  /** Takes in an alert, and undoes the events that have read what is no longer so. */
  void alerted(int version, int mark, Rollback rollback, Taint taint) {
    share()
        .alerted(
            version,
            event -> {
              boolean stands = Slot.has(pool.addressOf(event), Slot.EXECUTED);
              rollback.undo(event);
              return stands;
            });
    taint.count(mark == DANGLING ? -1 : 0);
  }

  /** Prunes the versions below a GVT, before the history frees their events. */
  void commit(Key gvt) {
    if (share != null) {
      share.commit(gvt.time(), Slot.order(gvt.depth(), gvt.sender()), gvt.count());
    }
  }

  /** Hears that a committed event's slot is about to be freed. */
  void forget(long slot) {
    if (share != null) {
      share.forget(pool.numberOf(slot));
    }
  }

  @Override
  public boolean beforeCommittedWrite(long ref, long at, long bytes) {
    return commons.globals().beforeCommittedWrite(ref, at, bytes);
  }

  @Override
  public void refused(long ref, long at, long bytes) {
    runner.probeStack();
    commons.globals().want(ref, at, bytes);
  }

  @Override
  public void end(boolean completed) {
    share().end(completed);
  }

  @Override
  public void suspend(long slot) {
    share().suspend(pool.numberOf(slot));
  }

  @Override
  public void resume(long slot) {
    share().resume(pool.numberOf(slot));
  }

  @Override
  public int event() {
    return pool.numberOf(runner.slot());
  }

  @Override
  public double time() {
    return Slot.time(runner.slot());
  }

  @Override
  public long order() {
    return orderOf(runner.slot());
  }

  private static long orderOf(long slot) {
    return Slot.order(Slot.depth(slot), Slot.sender(slot));
  }

  @Override
  public long count() {
    return Slot.count(runner.slot());
  }

  @Override
  public boolean isCoasting() {
    return runner.isCoasting();
  }

  @Override
  public void touched() {
    runner.touchVersions();
  }

  @Override
  public void probeStack() {
    runner.probeStack();
  }

  @Override
  public Error giveUp() {
    return runner.giveUp();
  }

  @Override
  public Error refuse(long ref, long at, int bytes) {
    refused(ref, at, bytes);
    return giveUp();
  }

  @Override
  public Error exhausted(OutOfRoom cause) {
    return runner.exhausted(cause);
  }

  @Override
  public void requestCut() {
    commons.stage().signals().requestCut();
  }

  @Override
  public void alert(int worker, int event, int version, boolean dangling) {
    if (dangling) {
      commons.undoings().add(1);
    }
    post.signal(worker, Signal.ALERT, version, dangling ? DANGLING : 0, pool.addressOf(event));
    post.hurry();
  }

  /**
   * The writer may withdraw that reference, see no reader, and take its LP to be safe, while this
   * worker has yet to count the undoing of the copies that the reader made.
   */
  @Override
  public void beforeUnreadingReference() {
    if (!holding) {
      holding = true;
      commons.undoings().add(1);
    }
  }

  @Override
  public boolean mayReplay(int event) {
    return !Slot.has(pool.addressOf(event), Slot.CLOSES);
  }
}
