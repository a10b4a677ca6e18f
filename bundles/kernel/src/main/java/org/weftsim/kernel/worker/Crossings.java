package org.weftsim.kernel.worker;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import jdk.internal.vm.Continuation;
import jdk.internal.vm.ContinuationScope;
import jdk.internal.vm.annotation.Contended;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.event.Visit;
import org.weftsim.kernel.host.Effects;
import org.weftsim.kernel.host.EventRunner;
import org.weftsim.kernel.host.Peers;
import org.weftsim.kernel.lp.Annex;
import org.weftsim.memory.LongStack;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Rows;
import org.weftsim.memory.Stock;
import org.weftsim.spi.Events;
import org.weftsim.spi.internal.Window;

/**
 * One worker's speculative cross-state events: takes a peer inline where it can, and else suspends
 * the event until the protocol has brought the peer to its key.
 *
 * <p>Only an event in a continuation can be suspended, and one of those costs about as much as a
 * light event. So a whole batch runs in one, and ends with the event that is suspended.
 */
@Contended
final class Crossings implements Peers {

  private static final ContinuationScope SCOPE = new ContinuationScope("weft");

  private final Parts parts;
  private final Stock view;
  private final Pool pool;
  private final EventRunner runner;
  private final History history;
  private final Taint taint;
  private final Protocol protocol;
  private final Map<Integer, Crossing> suspended = new LinkedHashMap<>();
  private final Deque<Crossing> spare = new ArrayDeque<>();
  private final Meter meter;
  private final Fellows fellows;

  /** That of the running event. It is empty while the event has met nobody. */
  @SuppressWarnings("NullAway.Init") // The run equips every worker before its first event.
  private Crossing current;

  private long suspending;

  Crossings(Parts parts, History history, Taint taint, Protocol protocol, Meter meter) {
    this.meter = meter;
    this.fellows = new Fellows(parts);
    this.parts = parts;
    this.view = parts.view();
    this.pool = view.pool();
    this.runner = parts.runner();
    this.history = history;
    this.taint = taint;
    this.protocol = protocol;
  }

  Fellows fellows() {
    return fellows;
  }

  /** Drops the windows of the previous detection plugin. */
  void renewWindows() {
    spare.clear();
    current = new Crossing(parts.meetings().newWindow());
  }

  /** Returns whether the event that has just run has reached for another LP. */
  boolean isUnderWay() {
    return current.size() > 0;
  }

  /** Runs a batch until it ends, or one of its events is suspended. */
  void enclose(Runnable batch) {
    proceed(new Continuation(SCOPE, batch));
  }

  /** Lets a suspended event go on. */
  void resume(int event) {
    spare.push(current);
    current = Objects.requireNonNull(suspended.remove(event));
    meter.resume();
    proceed(Objects.requireNonNull(current.continuation));
  }

  private void proceed(Continuation continuation) {
    continuation.run();
    if (!continuation.isDone()) {
      setAside(suspending, continuation);
    }
  }

  private void setAside(long slot, Continuation continuation) {
    int event = pool.numberOf(slot);
    meter.stop(slot);
    Crossing crossing = current;
    crossing.continuation = continuation;
    suspended.put(event, crossing);
    current = spare.isEmpty() ? new Crossing(parts.meetings().newWindow()) : spare.pop();
    Slot.set(slot, Slot.SUSPENDS);
    parts.tally().suspensions++;
    int visit = protocol.suspended(event, crossing.wanted, crossing.inlineVisits());
    crossing.firstInline = crossing.size();
    if (visit != Events.NONE) {
      crossing.firstInline = crossing.add(crossing.wanted, visit) + 1;
    }
  }

  /**
   * Lets go of the peers of the event that has just run, once its sends have gone out. The protocol
   * frees those that were lent: now if the event has completed, and else when it is undone.
   */
  void end(int event, long slot, boolean ended) {
    if (ended) {
      LongStack cancelled = runner.effects().cancelled();
      for (int i = 0; i < cancelled.size(); i++) {
        int number = current.find(Effects.lpOf(cancelled.get(i)));
        if (number != Window.CLOSED) {
          current.traces(number).cancelled().push(cancelled.get(i));
        }
      }
    }
    release(current);
    if (ended && Slot.has(slot, Slot.SUSPENDS)) {
      protocol.completed(event);
    }
  }

  /** Hears that an event which has been suspended is being undone. It may still be. */
  void undone(int event) {
    Crossing crossing = suspended.remove(event);
    if (crossing != null) {
      // The continuation is simply dropped: woven code holds no lock, and has nothing to finish.
      runner.abandon(pool.addressOf(event));
      release(crossing);
      spare.push(crossing);
    }
    protocol.forget(event);
  }

  /** Returns the events that are suspended. */
  List<Integer> suspendedEvents() {
    return List.copyOf(suspended.keySet());
  }

  private void release(Crossing crossing) {
    for (int number = 0; number < crossing.size(); number++) {
      Traces traces = crossing.takeTraces(number);
      if (number >= crossing.firstInline) {
        protocol.endVisit(crossing.visit(number), traces);
      } else if (traces != null) {
        parts.commons().traces().put(crossing.visit(number), traces);
      }
    }
    crossing.clear();
  }

  @Override
  public void open(int peer) {
    if (!fellows.include(peer)) {
      numberOf(peer);
    }
  }

  @Override
  public boolean beforeWrite(int peer, long offset, long bytes) {
    if (fellows.include(peer)) {
      return fellows.beforeWrite(peer, offset, bytes);
    }
    int number = numberOf(peer);
    long row = view.row(peer);
    if (!Annex.has(row, Annex.OBSERVED)) {
      return false;
    }
    if (!current.traces(number).beforeWrite(Rows.base(row), offset, bytes)) {
      throw runner.giveUp();
    }
    return true;
  }

  private int numberOf(int peer) {
    int number = current.find(peer);
    if (number != Window.CLOSED) {
      return number;
    }
    runner.probeStack();
    int lp = view.owner();
    parts.meetings().count(lp, peer);
    if (parts.meetings().areInline() && isAtHand(peer)) {
      return visitInline(lp, peer);
    }
    suspending = runner.slot();
    current.wanted = peer;
    runner.suspend(() -> Continuation.yield(SCOPE));
    return current.size() - 1;
  }

  private boolean isAtHand(int peer) {
    if (parts.placement().workerOf(peer) != parts.id()) {
      return false;
    }
    long slot = runner.slot();
    long row = view.row(peer);
    if (Annex.has(row, Annex.GROUPED)) {
      Group group = parts.groups().of(row);
      if (group.era != group.eraOf(slot) || group.recalled.isPresent()) {
        return false;
      }
      row = parts.groups().presentRowOf(peer);
    }
    return !Annex.has(row, Annex.BLOCKED)
        && (!history.hasPassed(row, slot) || isVisitOf(history.last(row), slot))
        && !taint.bars(row);
  }

  /** If a group's last event is one, the running event has been to another member. */
  private boolean isVisitOf(long last, long slot) {
    return Visit.isOf(last, parts.id(), pool.numberOf(slot));
  }

  private int visitInline(int lp, int peer) {
    long slot;
    try {
      slot = Visit.create(pool, runner.slot(), parts.id(), Visit.INLINE, peer);
    } catch (OutOfRoom e) {
      throw runner.escape(e);
    }
    parts.notes().met(lp, peer, 1);
    int visit = pool.numberOf(slot);
    view.bind(peer);
    try {
      history.open(visit, slot, parts.groups().rowOf(slot));
    } catch (RuntimeException e) {
      Slot.set(slot, Slot.IN_LIMBO);
      throw runner.escape(e);
    } finally {
      view.bind(lp);
    }
    return current.add(peer, visit);
  }
}
