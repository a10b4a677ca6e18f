package org.weftsim.kernel.worker;

import java.util.List;
import jdk.internal.vm.annotation.Contended;
import org.weftsim.kernel.event.Pending;
import org.weftsim.kernel.event.Post;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.host.EventRunner;
import org.weftsim.kernel.host.Signals;
import org.weftsim.kernel.host.Transcript;
import org.weftsim.kernel.plugin.Meetings;
import org.weftsim.kernel.plugin.Provider;
import org.weftsim.kernel.plugin.Recovery;
import org.weftsim.kernel.plugin.Role;
import org.weftsim.kernel.share.Surveyor;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Stock;
import org.weftsim.spi.Events;
import org.weftsim.spi.GvtAgent;
import org.weftsim.spi.GvtWorker;
import org.weftsim.spi.Key;
import org.weftsim.spi.Partition;
import org.weftsim.spi.internal.Grouping;
import org.weftsim.spi.internal.SyncPolicy;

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
  private final Signals signals;
  private final Pool pool;
  private final Pending pending;
  private final Post post;
  private final History history;
  private final Taint taint;
  private final Protocol protocol;
  private final Crossings crossings;
  private final Rollback rollback;
  private final Inbox inbox;
  private final Batch batch;
  private final Ties ties;
  private final Throttle throttle;

  private GvtAgent agent = worker -> false;
  private String gvtPlugin = "";

  private long collectAt = Long.MAX_VALUE;
  private boolean released;

  private int idleSteps;
  private int forcedRollback;

  /** Creates a worker with no LPs and no plugins. */
  public Worker(int id, Commons commons, Post post) {
    Cascade cascade = new Cascade();
    this.parts = Parts.of(id, commons, post);
    this.signals = commons.stage().signals();
    this.pool = parts.view().pool();
    this.pending = parts.pending();
    this.post = post;
    this.history = new History(parts);
    this.taint = new Taint(commons.stage().program().shapes(), commons.undoings());
    this.protocol = new Protocol(parts, history, taint, cascade);
    Meter meter = new Meter(parts);
    this.crossings = new Crossings(parts, history, taint, protocol, meter);
    this.rollback = new Rollback(parts, history, taint, cascade, protocol, crossings);
    this.inbox = new Inbox(parts, history, taint, cascade, protocol, rollback);
    Speculator speculator =
        new Speculator(parts, history, rollback, taint, protocol, crossings, meter);
    this.batch = new Batch(parts, speculator, crossings);
    this.ties = new Ties(parts, rollback.eras());
    this.throttle = new Throttle(parts, commons.workers());
    parts.view().barrier(parts.recovery().barrier(parts.runner()::escape));
    parts.runner().speculateWith(crossings, crossings.fellows());
    parts.runner().shareWith(parts.versioning());
    commons.globals().add(parts.versioning());
  }

  /** Starts to use a plugin of a role that each worker opens for itself, at a cut. */
  public void install(Provider plugin, Partition partition) {
    switch (plugin.role()) {
      case CHECKPOINT -> recovery().openCheckpointer(plugin, partition);
      case SAVING -> recovery().openPolicy(plugin, partition);
      case DETECT -> {
        meetings().openDetection(plugin);
        crossings.renewWindows();
      }
      case ECS -> protocol.open(plugin);
      case SCHEDULER, GVT, SYNC -> {}
    }
  }

  /** Starts to meet peers by a policy, at a cut. */
  public void meetBy(SyncPolicy policy) {
    meetings().setInline(policy.inline());
    ties.restart();
    parts.notes().keep(policy.granulation() != null, surveyor().isWanted());
  }

  private Surveyor surveyor() {
    return parts.commons().surveyor();
  }

  /** Returns this worker's groups, at a cut. */
  public List<Grouping> groups() {
    return ties.current();
  }

  /** Dissolves this worker's groups, at a cut. Those that the plan still has form anew. */
  public void dissolveGroups() {
    ties.dissolve();
  }

  public Meetings meetings() {
    return parts.meetings();
  }

  public int id() {
    return parts.id();
  }

  public Stock view() {
    return parts.view();
  }

  public Pending pending() {
    return pending;
  }

  public Post post() {
    return post;
  }

  public EventRunner runner() {
    return parts.runner();
  }

  public Recovery recovery() {
    return parts.recovery();
  }

  public Tally tally() {
    return parts.tally();
  }

  /** Prepares a phase of speculation on the events before a time. */
  public void beginPhase(double before, GvtAgent gvtAgent, String plugin) {
    batch.beginPhase(before);
    ties.follow(tally().lastTime());
    agent = gvtAgent;
    gvtPlugin = plugin;
    released = true;
    idleSteps = 0;
    post.takeLeastSent();
  }

  /**
   * Takes in messages, runs a batch of events, sends, and gives the GVT agent its turn.
   *
   * @return whether any event ran
   */
  public boolean step(int mostMessages, int mostEvents) {
    runner().enter();
    post.receive(inbox, mostMessages);
    int room = Math.min(mostEvents, throttle.cap() - history.ledger().size());
    int ran = protocol.isBusy() ? resumeAll() : 0;
    if (released && !batch.isBlocked()) {
      ran += batch.run(Math.min(room, pending.beginBatch()));
    }
    flush();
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
    taint.publish();
    return post.flush();
  }

  /** Says that the steps without an event so far are no sign of being stopped. */
  public void bePatient() {
    idleSteps = Math.min(idleSteps, 1);
  }

  private boolean isStopped() {
    return idleSteps == PATIENCE || batch.hasFailed() || history.ledger().size() >= throttle.cap();
  }

  @Override
  public boolean wantsRound() {
    return throttle.wantsRound() || (idleSteps > 0 && (isStopped() || batch.hasNothingToRun()));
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
    ties.committed(next.time());
    if (next.time() >= batch.horizon() || (isStopped() && earliestKey().compareTo(next) <= 0)) {
      signals.requestCut();
    }
  }

  /** Takes in all messages and sends all answers; returns whether there was any of either. */
  public boolean exchange() {
    runner().enter();
    boolean received = post.receive(inbox, Integer.MAX_VALUE);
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
  public void commitBelow(Key key) {
    parts.versioning().commit(key);
    List<Transcript.Entry> output = history.commit(key, protocol::forget);
    parts.stage().transcript().commit(parts.id(), parts.commons().workers(), key, output);
    pending.purgeIfCluttered();
  }

  /** Undoes the events that are suspended, which frees their peers. */
  public void undoSuspended() {
    runner().enter();
    crossings.suspendedEvents().forEach(rollback::undo);
  }

  /** Undoes every uncommitted event. */
  public void undoAll() {
    runner().enter();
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
    tally().eventsAtCuts++;
    tally().digest += Slot.hash(slot);
    tally().commit(Slot.time(slot));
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
    int event = position < ledger.tail() ? ledger.event(position) : Events.NONE;
    // Only its anti-message may undo a visit whose event is still under way.
    if (event != Events.NONE && !Slot.has(pool.addressOf(event), Slot.VISIT)) {
      rollback.undo(event);
    }
  }
}
