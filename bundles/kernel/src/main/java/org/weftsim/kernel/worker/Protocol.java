package org.weftsim.kernel.worker;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.weftsim.kernel.event.Post;
import org.weftsim.kernel.event.Signal;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.event.Visit;
import org.weftsim.kernel.lp.Annex;
import org.weftsim.kernel.plugin.Provider;
import org.weftsim.kernel.plugin.Role;
import org.weftsim.memory.LongStack;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Stock;
import org.weftsim.spi.Events;
import org.weftsim.spi.Key;
import org.weftsim.spi.internal.Ecs;
import org.weftsim.spi.internal.EcsAgent;
import org.weftsim.spi.internal.EcsWorker;

/**
 * Joins a worker to its ECS agent, in both directions, and puts the plugin's name on what it
 * throws.
 */
final class Protocol implements EcsWorker {
  private final Parts parts;
  private final Stock view;
  private final Pool pool;
  private final Post post;
  private final History history;
  private final Taint taint;
  private final Cascade cascade;
  private final LongStack unblockedHere = new LongStack();
  private final Deque<Integer> resumable = new ArrayDeque<>();

  @SuppressWarnings("NullAway.Init") // The run equips every worker before its first event.
  private EcsAgent agent;

  private String plugin = "";
  private int started;
  private int blocked;

  Protocol(Parts parts, History history, Taint taint, Cascade cascade) {
    this.parts = parts;
    this.view = parts.view();
    this.pool = view.pool();
    this.post = parts.post();
    this.history = history;
    this.taint = taint;
    this.cascade = cascade;
  }

  void open(Provider provider) {
    agent = provider.call(Ecs.class, ecs -> ecs.open(this));
    plugin = provider.name();
  }

  /** Returns whether any of the worker's LPs is in a rendezvous. */
  boolean isBusy() {
    return blocked > 0;
  }

  /** Returns an event that may go on, or {@link Events#NONE}. */
  int nextResumable() {
    return resumable.isEmpty() ? Events.NONE : resumable.remove();
  }

  /** Returns the visit that has gone out, or none if there was no room for it. */
  int suspended(int event, int peer, int[] inlineVisits) {
    started = Events.NONE;
    try {
      tell(() -> agent.suspended(event, peer, inlineVisits));
    } catch (OutOfRoom e) {
      // The event stays suspended until the cut undoes it.
      parts.stage().signals().reportShortage();
    }
    return started;
  }

  void completed(int event) {
    tell(() -> agent.completed(event));
    while (!unblockedHere.isEmpty()) {
      unblocked((int) unblockedHere.pop());
    }
  }

  void forget(int event) {
    resumable.remove(event);
    tell(() -> agent.forget(event));
  }

  void reached(int visit) {
    tell(() -> agent.reached(visit));
  }

  /** Undoes the event of a visit that has been undone for another reason. */
  void displaced(int visit, long slot) {
    parts.tally().restarts++;
    if (Visit.mark(slot) == Visit.INLINE) {
      cascade.undo(Visit.event(slot));
    } else {
      tell(() -> agent.displaced(visit));
    }
  }

  boolean admit(int event, int unit) {
    return ask(() -> agent.admit(event, unit));
  }

  boolean admitUndo(long token, int unit) {
    boolean admitted = ask(() -> agent.admitUndo(Cascade.event(token), token, unit));
    taint.count(admitted ? 0 : 1);
    return admitted;
  }

  void acknowledged(int event, int mark) {
    tell(() -> agent.acknowledged(event, mark));
  }

  void restarted(int event, int mark) {
    tell(() -> agent.restarted(event, mark));
  }

  void unblocked(int visit) {
    tell(() -> agent.unblocked(visit));
  }

  Key least() {
    return blocked == 0 ? Key.LAST : ask(agent::least);
  }

  private void tell(Runnable news) {
    try {
      news.run();
    } catch (RuntimeException | Error e) {
      throw Role.ECS.blame(plugin, e);
    }
  }

  private <T> T ask(Supplier<T> question) {
    try {
      return question.get();
    } catch (RuntimeException | Error e) {
      throw Role.ECS.blame(plugin, e);
    }
  }

  @Override
  public int unit(int event) {
    return parts.groups().unitOf(pool.addressOf(event));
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
    long slot = Visit.create(pool, pool.addressOf(event), parts.id(), mark, peer);
    started = pool.numberOf(slot);
    parts.notes().met(Slot.target(pool.addressOf(event)), peer, 1);
    int worker = parts.placement().workerOf(peer);
    if (worker == parts.id()) {
      parts.pending().add(started, slot);
    } else {
      post.send(worker, started, slot);
      post.hurry();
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
    taint.count(1);
    answer(pool.addressOf(visit), Signal.RESTART);
  }

  private void answer(long visit, Signal signal) {
    post.signal(Visit.worker(visit), signal, Visit.event(visit), Visit.mark(visit), visit);
    post.hurry();
  }

  @Override
  public void unblock(int visit) {
    long slot = pool.addressOf(visit);
    int worker = parts.placement().workerOf(Slot.target(slot));
    if (worker == parts.id()) {
      // Through a channel, the visit's anti-message could overtake it: that is not sent either.
      unblockedHere.push(visit);
    } else {
      post.signal(worker, Signal.UNBLOCK, visit, 0, slot);
      post.hurry();
    }
  }

  @Override
  public void setBlocked(int unit, boolean now) {
    blocked += now ? 1 : -1;
    if (now) {
      Annex.set(parts.groups().rowOfUnit(unit), Annex.BLOCKED);
    } else {
      Annex.clear(parts.groups().rowOfUnit(unit), Annex.BLOCKED);
    }
  }

  @Override
  public void resume(int event) {
    resumable.add(event);
  }

  @Override
  public void endVisit(int visit) {
    endVisit(visit, parts.commons().traces().remove(visit));
  }

  void endVisit(int visit, @Nullable Traces traces) {
    long slot = pool.addressOf(visit);
    int lp = Slot.target(slot);
    history.endChain(parts.groups().rowOf(slot));
    if (traces == null) {
      return;
    }
    history.cancel(visit, slot, traces.cancelled());
    view.bind(lp);
    try {
      traces.replay(view.base(), parts.recovery()::beforeWrite);
    } catch (OutOfRoom e) {
      parts.stage().signals().reportShortage();
      cascade.undo(visit);
    }
  }

  @Override
  public void requeue(int event) {
    // It never left the table of timers.
    parts.pending().addArrival(event, Slot.time(pool.addressOf(event)));
  }

  @Override
  public void undo(int event) {
    cascade.undo(event);
  }

  @Override
  public void retry(long token) {
    taint.count(-1);
    cascade.push(token);
  }
}
