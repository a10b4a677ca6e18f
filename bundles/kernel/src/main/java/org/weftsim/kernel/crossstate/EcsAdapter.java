package org.weftsim.kernel.crossstate;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.weftsim.jit.DontInline;
import org.weftsim.kernel.event.Signal;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.event.Visit;
import org.weftsim.kernel.event.WorkerChannels;
import org.weftsim.kernel.exec.Effects;
import org.weftsim.kernel.exec.WorkerContext;
import org.weftsim.kernel.group.Groups;
import org.weftsim.kernel.lp.LpControlBlock;
import org.weftsim.kernel.plugin.CallTimer;
import org.weftsim.kernel.plugin.PluginFaults;
import org.weftsim.kernel.plugin.Provider;
import org.weftsim.kernel.timewarp.DanglingReferenceGuard;
import org.weftsim.kernel.timewarp.History;
import org.weftsim.kernel.timewarp.RendezvousHooks;
import org.weftsim.kernel.timewarp.RollbackStack;
import org.weftsim.kernel.timewarp.TimeWarpContext;
import org.weftsim.memory.LongStack;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Stock;
import org.weftsim.run.Role;
import org.weftsim.spi.Ecs;
import org.weftsim.spi.EcsAgent;
import org.weftsim.spi.EcsWorker;
import org.weftsim.spi.Events;
import org.weftsim.spi.Key;
import org.weftsim.spi.Meters;

/**
 * Joins a worker to its ECS agent, in both directions, and puts the plugin's name on what it
 * throws.
 */
public final class EcsAdapter implements EcsWorker, RendezvousHooks {
  private final WorkerContext worker;
  private final TimeWarpContext warp;
  private final Stock view;
  private final Pool pool;
  private final WorkerChannels channels;
  private final History history;
  private final Groups groups;
  private final Map<Integer, PeerWriteLog> writeLogs;
  private final DanglingReferenceGuard guard;
  private final RollbackStack stack;
  private final LongStack unblockedHere = new LongStack();
  private final Deque<Integer> resumable = new ArrayDeque<>();

  @SuppressWarnings("NullAway.Init") // The run equips every worker before its first event.
  private EcsAgent agent;

  private String plugin = "";
  private Meters meters = Meters.NONE;
  private CallTimer calls = CallTimer.unread();
  private long restarts;
  private int started;
  private int blocked;

  public EcsAdapter(
      TimeWarpContext warp, History history, Groups groups, Map<Integer, PeerWriteLog> writeLogs) {
    WorkerContext worker = warp.worker();
    this.groups = groups;
    this.writeLogs = writeLogs;
    this.worker = worker;
    this.warp = warp;
    this.view = worker.view();
    this.pool = view.pool();
    this.channels = worker.channels();
    this.history = history;
    this.guard = warp.guard();
    this.stack = warp.stack();
  }

  /** Returns how often a peer's rollback has undone an event of this worker's. */
  public long restarts() {
    return restarts;
  }

  /** Hands a visit's write log to the peer's worker. */
  void leaveWriteLog(int visit, PeerWriteLog writeLog) {
    writeLogs.put(visit, writeLog);
  }

  public void open(Provider provider) {
    meters = provider.meters();
    calls = provider.callTimer("agent", worker.id());
    agent = provider.call(Ecs.class, "open", ecs -> ecs.open(this));
    plugin = provider.name();
  }

  @Override
  public Meters meters() {
    return meters;
  }

  @Override
  public boolean isBusy() {
    return blocked > 0;
  }

  @Override
  public int nextResumable() {
    return resumable.isEmpty() ? Events.NONE : resumable.remove();
  }

  /** Returns the visit that has gone out, or none if there was no room for it. */
  int suspended(int event, int peer, int[] inlineVisits) {
    started = Events.NONE;
    try {
      tell(() -> agent.suspended(event, peer, inlineVisits));
    } catch (OutOfRoom e) {
      // The event stays suspended until the cut undoes it.
      worker.run().signals().reportShortage();
    }
    return started;
  }

  void completed(int event) {
    tell(() -> agent.completed(event));
    while (!unblockedHere.isEmpty()) {
      unblocked((int) unblockedHere.pop());
    }
  }

  @Override
  public void forget(int event) {
    resumable.remove(event);
    tell(() -> agent.forget(event));
  }

  @Override
  public void reached(int visit) {
    tell(() -> agent.reached(visit));
  }

  @Override
  public void displaced(int visit, long slot) {
    restarts++;
    if (Visit.mark(slot) == Visit.INLINE) {
      stack.undo(Visit.event(slot));
    } else {
      tell(() -> agent.displaced(visit));
    }
  }

  @Override
  public boolean admit(int event, int unit) {
    return ask(() -> agent.admit(event, unit));
  }

  @Override
  public boolean admitUndo(long token, int unit) {
    boolean admitted = ask(() -> agent.admitUndo(RollbackStack.event(token), token, unit));
    guard.count(admitted ? 0 : 1);
    return admitted;
  }

  @Override
  public void acknowledged(int event, int mark) {
    tell(() -> agent.acknowledged(event, mark));
  }

  @Override
  public void restarted(int event, int mark) {
    tell(() -> agent.restarted(event, mark));
  }

  @Override
  public void unblocked(int visit) {
    tell(() -> agent.unblocked(visit));
  }

  @Override
  public Key least() {
    return blocked == 0 ? Key.LAST : ask(agent::least);
  }

  @DontInline
  private void tell(Runnable news) {
    try {
      long began = calls.start();
      news.run();
      calls.stop(began);
    } catch (RuntimeException | Error e) {
      throw PluginFaults.blame(Role.ECS, plugin, "a rendezvous", e);
    }
  }

  @DontInline
  private <T> T ask(Supplier<T> question) {
    try {
      long began = calls.start();
      T answer = question.get();
      calls.stop(began);
      return answer;
    } catch (RuntimeException | Error e) {
      throw PluginFaults.blame(Role.ECS, plugin, "a rendezvous", e);
    }
  }

  @Override
  public int unit(int event) {
    return groups.unitOf(pool.addressOf(event));
  }

  @Override
  public boolean areSiblings(int visit, int other) {
    return Visit.areSiblings(pool.addressOf(visit), pool.addressOf(other));
  }

  @Override
  public Key key(int event) {
    return Slot.key(pool.addressOf(event));
  }

  @Override
  public int start(int event, int mark, int peer) {
    long slot = Visit.create(pool, pool.addressOf(event), worker.id(), mark, peer);
    started = pool.numberOf(slot);
    warp.samples().met(Slot.target(pool.addressOf(event)), peer, 1);
    int receiver = worker.placement().workerOf(peer);
    if (receiver == worker.id()) {
      worker.pending().add(started, slot);
    } else {
      channels.send(receiver, started, slot);
      channels.hurry();
    }
    return started;
  }

  @Override
  public void adopt(int visit, int mark) {
    Visit.setMark(pool.addressOf(visit), mark);
  }

  @Override
  public void acknowledge(int visit) {
    answer(pool.addressOf(visit), Signal.ACKNOWLEDGE);
  }

  @Override
  public void restart(int visit) {
    guard.count(1);
    answer(pool.addressOf(visit), Signal.RESTART);
  }

  private void answer(long visit, Signal signal) {
    channels.signal(Visit.worker(visit), signal, Visit.event(visit), Visit.mark(visit), visit);
    channels.hurry();
  }

  @Override
  public void unblock(int visit) {
    long slot = pool.addressOf(visit);
    int receiver = worker.placement().workerOf(Slot.target(slot));
    if (receiver == worker.id()) {
      // Through a channel, the visit's anti-message could overtake it: that is not sent either.
      unblockedHere.push(visit);
    } else {
      channels.signal(receiver, Signal.UNBLOCK, visit, 0, slot);
      channels.hurry();
    }
  }

  @Override
  public void setBlocked(int unit, boolean now) {
    blocked += now ? 1 : -1;
    if (now) {
      LpControlBlock.set(groups.rowOfUnit(unit), LpControlBlock.BLOCKED);
    } else {
      LpControlBlock.clear(groups.rowOfUnit(unit), LpControlBlock.BLOCKED);
    }
  }

  @Override
  public void resume(int event) {
    resumable.add(event);
  }

  @Override
  @DontInline
  public void endVisit(int visit) {
    endVisit(visit, writeLogs.remove(visit));
  }

  @DontInline
  void endVisit(int visit, @Nullable PeerWriteLog writeLog) {
    long slot = pool.addressOf(visit);
    int lp = Slot.target(slot);
    history.endChain(groups.rowOf(slot));
    if (writeLog == null) {
      return;
    }
    LongStack timers = writeLog.cancelled();
    for (int i = 0; i < timers.size(); i++) {
      history.cancel(visit, slot, Effects.lpOf(timers.get(i)), Effects.countOf(timers.get(i)));
    }
    view.bind(lp);
    try {
      writeLog.replay(view.base(), worker.saver()::beforeWrite);
    } catch (OutOfRoom e) {
      worker.run().signals().reportShortage();
      stack.undo(visit);
    }
  }

  @Override
  public void requeue(int event) {
    // It never left the table of timers.
    worker.pending().addArrival(event, Slot.time(pool.addressOf(event)));
  }

  @Override
  public void undo(int event) {
    stack.undo(event);
  }

  @Override
  public void retry(long token) {
    guard.count(-1);
    stack.push(token);
  }
}
