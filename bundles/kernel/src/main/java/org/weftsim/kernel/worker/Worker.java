package org.weftsim.kernel.worker;

import jdk.internal.vm.annotation.Contended;
import org.weftsim.kernel.event.Pending;
import org.weftsim.kernel.event.Post;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.host.EventHost;
import org.weftsim.kernel.host.Signals;
import org.weftsim.kernel.host.Stage;
import org.weftsim.kernel.plugin.Recovery;
import org.weftsim.kernel.plugin.Role;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Stock;
import org.weftsim.spi.Events;
import org.weftsim.spi.GvtAgent;
import org.weftsim.spi.GvtWorker;
import org.weftsim.spi.Key;

/**
 * A share of the LPs, and the loop that speculates on them. {@link #step} does a bounded piece of
 * work and never blocks, so a thread, or a hostile schedule, may call it.
 *
 * <p>Whatever stops a worker, the remedy is the same: once it holds the earliest event of all, it
 * asks for a cut, and a cut always runs that event.
 */
@Contended
public final class Worker implements GvtWorker {
  /** Steps without an event, after which a worker no longer trusts that waiting will help. */
  private static final int PATIENCE = 2048;

  private final Parts parts;
  private final int workers;
  private final Signals signals;
  private final Pool pool;
  private final Pending pending;
  private final Post post;
  private final History history;
  private final Taint taint;
  private final Rollback rollback;
  private final Speculator speculator;
  private final Throttle throttle;

  private GvtAgent agent = worker -> false;
  private String gvtPlugin = "";
  private double horizon;
  private long collectAt = Long.MAX_VALUE;
  private boolean released;
  private int deferred;
  private int idleSteps;
  private int forcedRollback;

  /** Creates a worker with no LPs; with {@code audited} it verifies every restore and replay. */
  public Worker(int id, int workers, Stage stage, Placement placement, Post post, boolean audited) {
    Stock view = stage.heap().newView();
    this.workers = workers;
    this.signals = stage.signals();
    this.pool = view.pool();
    this.pending = new Pending(pool);
    this.post = post;
    this.parts =
        new Parts(
            id,
            stage,
            placement,
            view,
            pending,
            post,
            new EventHost(stage, view),
            new Recovery(view),
            new Tally(),
            audited ? new Audit(view) : null);
    view.barrier(parts.recovery().barrier(parts.host()::escape));
    this.history = new History(parts);
    this.taint = new Taint(stage.program().shapes());
    this.rollback = new Rollback(parts, history, taint);
    this.speculator = new Speculator(parts, history, rollback, taint);
    this.throttle = new Throttle(parts, workers);
  }

  public Stock view() {
    return parts.view();
  }

  public Pending pending() {
    return pending;
  }

  public EventHost host() {
    return parts.host();
  }

  public Recovery recovery() {
    return parts.recovery();
  }

  public Tally tally() {
    return parts.tally();
  }

  /** Prepares a phase of speculation on the events before a time. */
  public void beginPhase(int phase, double before, GvtAgent gvtAgent, String plugin) {
    taint.beginPhase(phase);
    horizon = before;
    agent = gvtAgent;
    gvtPlugin = plugin;
    released = true;
    deferred = Events.NONE;
    idleSteps = 0;
    post.takeLeastSent();
  }

  /**
   * Takes in messages, runs a batch of events, sends, and gives the GVT agent its turn.
   *
   * @return whether any event ran
   */
  public boolean step(int mostMessages, int mostEvents) {
    host().enter();
    post.receive(rollback, mostMessages);
    int room = Math.min(mostEvents, throttle.cap() - history.ledger().size());
    int ran = released && !isBlocked() ? runBatch(Math.min(room, pending.beginBatch())) : 0;
    post.flush();
    pending.endBatch();
    idleSteps = ran > 0 ? 0 : Math.min(PATIENCE, idleSteps + 1);
    if (wantsCollection()) {
      signals.requestCut();
    }
    try {
      released = agent.poll(this);
    } catch (RuntimeException | Error e) {
      throw Role.GVT.blame(gvtPlugin, e);
    }
    return ran > 0;
  }

  private int runBatch(int most) {
    int ran = 0;
    for (; ran < most && !signals.cutWanted(); ran++) {
      int event = pending.next(horizon);
      if (event == Events.NONE || !(speculator.run(event) || runEarliestInstead(event))) {
        break;
      }
    }
    return ran;
  }

  /**
   * A scheduler may go on choosing an event that has to wait; that must not starve the earliest.
   */
  private boolean runEarliestInstead(int refused) {
    deferred = pending.earliest();
    if (deferred == refused || deferred == Events.NONE) {
      return false;
    }
    pending.removeEarliest();
    return speculator.run(deferred);
  }

  private boolean isBlocked() {
    if (deferred == Events.NONE) {
      return false;
    }
    long slot = pool.addressOf(deferred);
    if (pending.earliest() == deferred
        && speculator.mustWait(slot, view().row(Slot.target(slot)))) {
      return true;
    }
    deferred = Events.NONE;
    return false;
  }

  private boolean isStopped() {
    return idleSteps == PATIENCE || isBlocked() || history.ledger().size() >= throttle.cap();
  }

  @Override
  public boolean wantsRound() {
    return throttle.wantsRound() || (idleSteps > 0 && (isStopped() || hasNothingToRun()));
  }

  private boolean hasNothingToRun() {
    int earliest = pending.earliest();
    return earliest == Events.NONE || Slot.time(pool.addressOf(earliest)) >= horizon;
  }

  @Override
  public Key report() {
    if (forcedRollback > 0) {
      undoLatest(forcedRollback);
      forcedRollback = 0;
    }
    exchange();
    throttle.reported();
    return earliestKey().min(post.takeLeastSent());
  }

  @Override
  public void commit(Key next) {
    tally().rounds++;
    commitBelow(next);
    if (next.time() >= horizon || (isStopped() && earliestKey().compareTo(next) <= 0)) {
      signals.requestCut();
    }
  }

  /** Takes in all messages and sends all answers; returns whether there was any of either. */
  public boolean exchange() {
    host().enter();
    boolean received = post.receive(rollback, Integer.MAX_VALUE);
    return post.flush() || received;
  }

  /** Returns the key of the earliest pending event. */
  public Key earliestKey() {
    int earliest = pending.earliest();
    return earliest == Events.NONE ? Key.LAST : Slot.key(pool.addressOf(earliest));
  }

  /** Commits the events below a key that no event can be undone before. */
  public void commitBelow(Key key) {
    parts.stage().transcript().commit(parts.id(), workers, key, history.commit(key));
    pending.purgeIfCluttered();
  }

  /** Undoes every uncommitted event. */
  public void undoAll() {
    host().enter();
    rollback.undoAll();
  }

  /** Ends a phase of speculation, when nothing is uncommitted or in flight. */
  public void endPhase() {
    agent = worker -> false;
  }

  /** Frees the logs of one of this worker's LPs, at a cut. */
  public void forget(int lp) {
    history.forget(view().row(lp));
  }

  /** Counts an event that has run at a cut. */
  public void count(long slot) {
    tally().commit(slot);
  }

  /** Sets how much more this worker's LPs may allocate before it asks for a collection. */
  public void allowGarbage(long bytes) {
    collectAt = view().allocated() + bytes;
  }

  public boolean wantsCollection() {
    return view().allocated() > collectAt;
  }

  /** For a hostile schedule: sets the work between rounds, and undoes events at the next report. */
  public void harass(int period, int eventsBack) {
    throttle.setPeriod(period);
    forcedRollback = eventsBack;
  }

  /** Safe only just before a report, which then covers what has become pending again. */
  private void undoLatest(int eventsBack) {
    Ledger ledger = history.ledger();
    int position = Math.max(ledger.head(), ledger.tail() - eventsBack);
    if (position < ledger.tail() && ledger.event(position) != Events.NONE) {
      rollback.undoFrom(pool.addressOf(ledger.event(position)));
    }
  }
}
