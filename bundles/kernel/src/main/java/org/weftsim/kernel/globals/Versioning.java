package org.weftsim.kernel.globals;

import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.weftsim.globals.Globals;
import org.weftsim.globals.Promotions;
import org.weftsim.globals.SharingWorker;
import org.weftsim.globals.WorkerGlobals;
import org.weftsim.kernel.event.Signal;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.event.WorkerChannels;
import org.weftsim.kernel.exec.EventRunner;
import org.weftsim.kernel.exec.GlobalAccess;
import org.weftsim.kernel.exec.RunContext;
import org.weftsim.kernel.exec.RunSignals;
import org.weftsim.kernel.exec.WorkerContext;
import org.weftsim.kernel.timewarp.AntiMessageCount;
import org.weftsim.kernel.timewarp.DanglingReferenceGuard;
import org.weftsim.kernel.timewarp.TimeWarpContext;
import org.weftsim.kernel.timewarp.VersionHooks;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Refs;
import org.weftsim.memory.Stock;
import org.weftsim.memory.ValueTable;
import org.weftsim.spi.Key;

/** Joins a worker to its part of the globals' versions, in both directions. */
public final class Versioning implements VersionHooks, GlobalAccess, SharingWorker {
  /**
   * The mark of an alert that counts as an anti-message on its way: see {@link
   * DanglingReferenceGuard}.
   */
  private static final int DANGLING = 1;

  private final SharedGlobals globals;
  private final AntiMessageCount antiMessages;
  private final DanglingReferenceGuard guard;
  private final RunContext context;
  private final RunSignals signals;
  private final Stock view;
  private final Pool pool;
  private final WorkerChannels channels;
  private final EventRunner runner;

  /** Absent until a variable has been promoted. */
  private @Nullable WorkerGlobals part;

  private boolean holding;

  /** Creates one for a worker, which then takes part in the globals. */
  public static Versioning join(
      TimeWarpContext warp, SharedGlobals globals, AntiMessageCount antiMessages) {
    Versioning member = new Versioning(warp, globals, antiMessages);
    globals.add(member);
    return member;
  }

  private Versioning(TimeWarpContext warp, SharedGlobals globals, AntiMessageCount antiMessages) {
    WorkerContext worker = warp.worker();
    this.globals = globals;
    this.antiMessages = antiMessages;
    this.guard = warp.guard();
    this.context = worker.run();
    this.signals = context.signals();
    this.view = worker.view();
    this.pool = view.pool();
    this.channels = worker.channels();
    this.runner = worker.runner();
  }

  /** Lets the worker's events put off updates of shared statistics, as they do on ranks. */
  void offerToDefer() {
    runner.deferThrough(this::defer);
  }

  private boolean defer(Object guard, Object statistic, int operation, double value) {
    ValueTable values = context.heap().values();
    long ref = context.program().wordOf(guard, values);
    if (!globals.defers(ref)) {
      return false;
    } else if (globals.isPlain(ref, 0, Promotions.WHOLE_CHUNK)) {
      throw refuse(ref, 0, Promotions.WHOLE_CHUNK);
    }
    part().defer(context.program().wordOf(statistic, values), operation, value);
    return true;
  }

  void use(Globals versions) {
    part = versions.join(this, view);
  }

  void useVersions(long types) {
    view.useVersions(part().versions(), types);
  }

  private WorkerGlobals part() {
    return Objects.requireNonNull(part);
  }

  long globalsRow() {
    return view.row(Refs.GLOBALS);
  }

  long versionsWritten() {
    return part().versionsWritten();
  }

  @Override
  public long bytes() {
    return part == null ? 0 : part.bytes();
  }

  @Override
  public boolean undo(int event) {
    if (part == null) {
      return false;
    }
    long slot = pool.addressOf(event);
    boolean exported = part.undo(event, Slot.time(slot), orderOf(slot), Slot.count(slot));
    if (holding) {
      // This is published only after the cascade, with all the anti-messages that it has sent.
      guard.count(-1);
      holding = false;
    }
    return exported;
  }

  @Override
  public void alerted(int version, int mark, IntConsumer undo) {
    part()
        .alerted(
            version,
            event -> {
              boolean stands = Slot.has(pool.addressOf(event), Slot.EXECUTED);
              undo.accept(event);
              return stands;
            });
    guard.count(mark == DANGLING ? -1 : 0);
  }

  @Override
  public void commit(Key gvt) {
    if (part != null) {
      part.commit(gvt.time(), Slot.order(gvt.depth(), gvt.sender()), gvt.count());
    }
  }

  @Override
  public void forget(long slot) {
    if (part != null) {
      part.forget(pool.numberOf(slot));
    }
  }

  @Override
  public boolean beforeCommittedWrite(long ref, long at, long bytes) {
    return globals.beforeCommittedWrite(ref, at, bytes);
  }

  @Override
  public void refused(long ref, long at, long bytes) {
    runner.probeStack();
    globals.want(ref, at, bytes);
  }

  @Override
  public void end(boolean completed) {
    part().end(completed);
  }

  @Override
  public void suspend(long slot) {
    part().suspend(pool.numberOf(slot));
  }

  @Override
  public void resume(long slot) {
    part().resume(pool.numberOf(slot));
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
    return runner.escape(cause);
  }

  @Override
  public void requestCut() {
    signals.requestCut();
  }

  @Override
  public void alert(int worker, int event, int version, boolean dangling) {
    if (dangling) {
      antiMessages.add(1);
    }
    channels.signal(worker, Signal.ALERT, version, dangling ? DANGLING : 0, pool.addressOf(event));
    channels.hurry();
  }

  /**
   * The writer may withdraw that reference, see no reader, and take its LP to be safe, while this
   * worker has yet to count the anti-messages for the copies that the reader made.
   */
  @Override
  public void beforeUnreadingReference() {
    if (!holding) {
      holding = true;
      antiMessages.add(1);
    }
  }

  @Override
  public boolean mayReplay(int event) {
    return !Slot.has(pool.addressOf(event), Slot.CLOSES);
  }
}
