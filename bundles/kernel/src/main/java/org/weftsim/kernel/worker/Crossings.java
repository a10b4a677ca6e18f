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
 * <p>Only an event in a continuation can be suspended, and that costs about as much as a light
 * event. So events run without one until their LP has needed it: that event is undone and runs
 * again, and the LP's next few get one from the start.
 */
@Contended
final class Crossings implements Peers {
  /** How a stretch of an event's execution has ended. */
  enum Result {
    COMPLETED,
    FAILED,
    SUSPENDED,
    /** It has to run again, in a continuation. */
    UNPREPARED
  }

  private static final ContinuationScope SCOPE = new ContinuationScope("weft");
  private static final int EVENTS_PREPARED = 48;

  private final Parts parts;
  private final Stock view;
  private final Pool pool;
  private final EventRunner runner;
  private final History history;
  private final Taint taint;
  private final Protocol protocol;
  private final Map<Integer, Crossing> suspended = new LinkedHashMap<>();
  private final Deque<Crossing> spare = new ArrayDeque<>();
  private final Runnable body = this::runInContinuation;

  /** That of the running event. It is empty while the event has met nobody. */
  @SuppressWarnings("NullAway.Init") // The run equips every worker before its first event.
  private Crossing current;

  private long starting;
  private boolean completed;
  private boolean unprepared;

  Crossings(Parts parts, History history, Taint taint, Protocol protocol) {
    this.parts = parts;
    this.view = parts.view();
    this.pool = view.pool();
    this.runner = parts.runner();
    this.history = history;
    this.taint = taint;
    this.protocol = protocol;
  }

  /** Drops the windows of the previous detection plugin. */
  void renewWindows() {
    spare.clear();
    current = new Crossing(parts.meetings().newWindow());
  }

  /** Returns whether the event that has just run has reached for another LP. */
  boolean isUnderWay() {
    return current.size() > 0 || unprepared;
  }

  /** Sums up an event that ran without a continuation. */
  Result resultOf(boolean ended) {
    if (unprepared) {
      unprepared = false;
      return Result.UNPREPARED;
    }
    return ended ? Result.COMPLETED : Result.FAILED;
  }

  /** Starts an event in a continuation. */
  Result begin(int event, long slot) {
    starting = slot;
    current.continuation = new Continuation(SCOPE, body);
    return proceed(event, slot);
  }

  private void runInContinuation() {
    completed = runner.speculate(starting);
  }

  /** Lets a suspended event go on. */
  Result resume(int event, long slot) {
    spare.push(current);
    current = Objects.requireNonNull(suspended.remove(event));
    return proceed(event, slot);
  }

  private Result proceed(int event, long slot) {
    Continuation continuation = Objects.requireNonNull(current.continuation);
    long allocated = view.allocated();
    continuation.run();
    if (view.allocated() != allocated) {
      Slot.set(slot, Slot.ALLOCATES);
    }
    if (continuation.isDone()) {
      return completed ? Result.COMPLETED : Result.FAILED;
    }
    Crossing crossing = current;
    suspended.put(event, crossing);
    current = spare.isEmpty() ? new Crossing(parts.meetings().newWindow()) : spare.pop();
    Slot.set(slot, Slot.SUSPENDS);
    parts.tally().suspensions++;
    int visit = protocol.suspended(event, crossing.wanted, crossing.inlineVisits());
    crossing.firstInline = crossing.size();
    if (visit != Events.NONE) {
      crossing.firstInline = crossing.add(crossing.wanted, visit) + 1;
    }
    return Result.SUSPENDED;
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
    numberOf(peer);
  }

  @Override
  public boolean beforeWrite(int peer, long offset, long bytes) {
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
    if (isAtHand(peer) && parts.meetings().meetsInline(lp, peer)) {
      parts.meetings().count(lp, peer);
      return visitInline(lp, peer);
    }
    Annex.setPrepared(view.row(), EVENTS_PREPARED);
    if (current.continuation == null) {
      unprepared = true;
      throw runner.giveUp();
    }
    parts.meetings().count(lp, peer);
    current.wanted = peer;
    runner.suspend(() -> Continuation.yield(SCOPE));
    return current.size() - 1;
  }

  private boolean isAtHand(int peer) {
    long row = view.row(peer);
    return parts.placement().workerOf(peer) == parts.id()
        && !Annex.has(row, Annex.BLOCKED)
        && !history.hasPassed(peer, runner.slot())
        && !taint.bars(row);
  }

  private int visitInline(int lp, int peer) {
    long slot;
    try {
      slot = Visit.create(pool, runner.slot(), parts.id(), Visit.INLINE, peer);
    } catch (OutOfRoom e) {
      throw runner.escape(e);
    }
    int visit = pool.numberOf(slot);
    view.bind(peer);
    try {
      history.open(visit, slot, view.row());
    } catch (RuntimeException e) {
      Slot.set(slot, Slot.IN_LIMBO);
      throw runner.escape(e);
    } finally {
      view.bind(lp);
    }
    return current.add(peer, visit);
  }
}
