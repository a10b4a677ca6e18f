package org.weftsim.kernel.timewarp;

import java.util.List;
import jdk.internal.vm.annotation.Contended;
import org.weftsim.jit.DontInline;
import org.weftsim.kernel.event.PendingEvents;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.event.WorkerChannels;
import org.weftsim.kernel.exec.EventRunner;
import org.weftsim.kernel.exec.OrderedOutput;
import org.weftsim.kernel.exec.RunSignals;
import org.weftsim.kernel.exec.WorkerContext;
import org.weftsim.memory.Pool;
import org.weftsim.spi.Events;
import org.weftsim.spi.GvtAgent;
import org.weftsim.spi.GvtWorker;
import org.weftsim.spi.Key;

/**
 * The loop that speculates on one worker's LPs. {@link #step} does a bounded piece of work and
 * never blocks, so a thread, or a hostile schedule, may call it.
 *
 * <p>Whatever stops a worker, the remedy is the same: once it holds the earliest event of all, it
 * asks for a cut, and a cut always runs that event.
 */
@Contended
public final class TimeWarpLoop implements GvtWorker {
  /** Steps without an event, after which a worker no longer trusts that waiting will help. */
  private static final int PATIENCE = 2048;

  private final WorkerContext worker;
  private final RunSignals signals;
  private final EventRunner runner;
  private final Pool pool;
  private final PendingEvents pending;
  private final WorkerChannels channels;
  private final TimeWarpCounts counts;
  private final DanglingReferenceGuard guard;
  private final History history;
  private final Hooks hooks;
  private final RendezvousHooks protocol;
  private final Rollback rollback;
  private final Inbox inbox;
  private final EventBatch batch;
  private final Throttle throttle;

  private GvtAgent agent = _ -> false;

  private boolean released;

  private int idleSteps;
  private int forcedRollback;

  /** Creates the loop of a worker. */
  public TimeWarpLoop(
      TimeWarpContext warp,
      History history,
      UnitRollback unitRollback,
      EventTimer timer,
      Hooks hooks) {
    this.worker = warp.worker();
    this.signals = worker.run().signals();
    this.runner = worker.runner();
    this.pool = worker.view().pool();
    this.pending = worker.pending();
    this.channels = worker.channels();
    this.counts = warp.counts();
    this.guard = warp.guard();
    this.history = history;
    this.hooks = hooks;
    this.protocol = hooks.protocol();
    this.rollback = new Rollback(warp, history, unitRollback, hooks);
    this.inbox = new Inbox(warp, history, hooks, rollback);
    this.batch =
        new EventBatch(
            worker, history, new Speculator(warp, history, rollback, timer, hooks), hooks);
    this.throttle = new Throttle(warp, hooks.versions());
  }

  /** Prepares a phase of speculation on the events before a time. */
  public void beginPhase(double before, GvtAgent gvtAgent) {
    batch.beginPhase(before);

    agent = gvtAgent;
    released = true;
    idleSteps = 0;
    channels.takeLeastSent();
  }

  /**
   * Takes in messages, runs a batch of events, sends, and gives the GVT agent its turn.
   *
   * @return whether any event ran
   */
  @DontInline
  public boolean step(int mostMessages, int mostEvents) {
    runner.enter();
    channels.receive(inbox, mostMessages);
    int room = Math.min(mostEvents, throttle.cap() - history.processed().size());
    int ran = protocol.isBusy() ? resumeAll() : 0;
    if (released && !batch.isBlocked()) {
      ran += batch.run(Math.min(room, pending.beginBatch()));
    }
    flush();
    pending.endBatch();
    idleSteps = ran > 0 ? 0 : Math.min(PATIENCE, idleSteps + 1);
    if (runner.wantsCollection()) {
      signals.requestCut();
    }
    released = agent.poll(this);
    return ran > 0;
  }

  @DontInline
  private int resumeAll() {
    int ran = 0;
    for (int event = protocol.nextResumable();
        event != Events.NONE;
        event = protocol.nextResumable()) {
      batch.resume(event);
      flush();
      ran++;
    }
    return ran;
  }

  private boolean flush() {
    guard.publish();
    return channels.flush();
  }

  /** Says that the steps without an event so far are no sign of being stopped. */
  public void bePatient() {
    idleSteps = Math.min(idleSteps, 1);
  }

  private boolean isStopped() {
    return idleSteps == PATIENCE
        || batch.hasFailed()
        || history.isFullOfOutput()
        || history.processed().size() >= throttle.cap();
  }

  @Override
  public boolean wantsRound() {
    return throttle.wantsRound() || (idleSteps > 0 && (isStopped() || batch.hasNothingToRun()));
  }

  @Override
  @DontInline
  public Key report() {
    if (forcedRollback > 0) {
      undoLatest(forcedRollback);
      forcedRollback = 0;
    }
    exchange();
    throttle.reported();
    return earliestKey().min(channels.takeLeastSent());
  }

  @Override
  @DontInline
  public void commit(Key next) {
    counts.rounds++;
    commitBelow(next);
    hooks.afterCommit().accept(next.time());
    if (next.time() >= batch.horizon() || (isStopped() && earliestKey().compareTo(next) <= 0)) {
      signals.requestCut();
    }
  }

  /** Takes in all messages and sends all answers; returns whether there was any of either. */
  @DontInline
  public boolean exchange() {
    runner.enter();
    boolean received = channels.receive(inbox, Integer.MAX_VALUE);
    return flush() || received;
  }

  /** Returns the key of the earliest event that is pending, or is held up in a rendezvous. */
  public Key earliestKey() {
    int earliest = pending.earliest();
    return protocol
        .least()
        .min(earliest == Events.NONE ? Key.LAST : Slot.key(pool.addressOf(earliest)));
  }

  /** Commits the events below a key that no event can be undone before. */
  @DontInline
  public void commitBelow(Key key) {
    hooks.versions().commit(key);
    List<OrderedOutput.Entry> output = history.commit(key, protocol::forget);
    worker.run().output().commit(worker.id(), worker.workers(), key, output);
    pending.purgeIfCluttered();
  }

  /** Undoes the events that are suspended, which frees their peers. */
  public void undoSuspended() {
    runner.enter();
    hooks.crossState().suspendedEvents().forEach(rollback::undo);
  }

  /** Undoes every uncommitted event. */
  public void undoAll() {
    runner.enter();
    rollback.undoAll();
  }

  /** Ends a phase of speculation, when nothing is uncommitted or in flight. */
  public void endPhase() {
    agent = _ -> false;
  }

  /** For a hostile schedule: sets the work between rounds, and undoes events at the next report. */
  public void perturb(int period, int eventsBack) {
    throttle.setPeriod(period);
    forcedRollback = eventsBack;
  }

  /** Safe only just before a report, which then covers what has become pending again. */
  private void undoLatest(int eventsBack) {
    ProcessedEvents processed = history.processed();
    int position = Math.max(processed.head(), processed.tail() - eventsBack);
    int event = position < processed.tail() ? processed.event(position) : Events.NONE;
    // Only its anti-message may undo a visit whose event is still under way.
    if (event != Events.NONE && !Slot.has(pool.addressOf(event), Slot.VISIT)) {
      rollback.undo(event);
    }
  }
}
