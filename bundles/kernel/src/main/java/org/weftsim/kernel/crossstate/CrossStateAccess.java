package org.weftsim.kernel.crossstate;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import jdk.internal.vm.Continuation;
import jdk.internal.vm.ContinuationScope;
import jdk.internal.vm.annotation.Contended;
import org.weftsim.jit.DontInline;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.event.Visit;
import org.weftsim.kernel.exec.Effects;
import org.weftsim.kernel.exec.EventRunner;
import org.weftsim.kernel.exec.Peers;
import org.weftsim.kernel.exec.WorkerContext;
import org.weftsim.kernel.group.GroupPeerAccess;
import org.weftsim.kernel.group.Groups;
import org.weftsim.kernel.lp.LpControlBlock;
import org.weftsim.kernel.timewarp.CrossStateHooks;
import org.weftsim.kernel.timewarp.DanglingReferenceGuard;
import org.weftsim.kernel.timewarp.EventTimer;
import org.weftsim.kernel.timewarp.History;
import org.weftsim.kernel.timewarp.TimeWarpContext;
import org.weftsim.memory.LongStack;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Rows;
import org.weftsim.memory.Stock;
import org.weftsim.spi.Events;

/**
 * One worker's speculative cross-state events: takes a peer inline where it can, and else suspends
 * the event until the protocol has brought the peer to its key.
 *
 * <p>Only an event in a continuation can be suspended, and one of those costs about as much as a
 * light event. So a whole batch runs in one, and ends with the event that is suspended.
 */
@Contended
public final class CrossStateAccess implements Peers, CrossStateHooks {

  private static final ContinuationScope SCOPE = new ContinuationScope("weft");
  private static final int NO_NEW_PEER = -1;

  private final WorkerContext worker;
  private final TimeWarpContext warp;
  private final Stock view;
  private final Pool pool;
  private final EventRunner runner;
  private final History history;
  private final Groups groups;
  private final PeerDetection detection = new PeerDetection();
  private final DanglingReferenceGuard guard;
  private final EcsAdapter protocol;
  private final Map<Integer, CrossStateEvent> suspended = new LinkedHashMap<>();
  private final Deque<CrossStateEvent> spare = new ArrayDeque<>();
  private final EventTimer timer;
  private final GroupPeerAccess groupPeers;

  /** That of the running event. It is empty while the event has met nobody. */
  private CrossStateEvent current = new CrossStateEvent();

  private long suspending;
  private long suspensions;

  public CrossStateAccess(
      TimeWarpContext warp, History history, Groups groups, EcsAdapter protocol, EventTimer timer) {
    WorkerContext worker = warp.worker();
    this.groups = groups;
    this.timer = timer;
    this.groupPeers = new GroupPeerAccess(worker, groups);
    this.worker = worker;
    this.warp = warp;
    this.view = worker.view();
    this.pool = view.pool();
    this.runner = worker.runner();
    this.history = history;
    this.guard = warp.guard();
    this.protocol = protocol;
  }

  /** Returns the peers that an event still has when it is replayed. */
  public Peers groupPeers() {
    return groupPeers;
  }

  public PeerDetection detection() {
    return detection;
  }

  /** Returns how often an event has had to wait for a peer. */
  public long suspensions() {
    return suspensions;
  }

  @Override
  public boolean isUnderWay() {
    return current.size() > 0;
  }

  @Override
  @DontInline
  public void enclose(Runnable batch) {
    proceed(new Continuation(SCOPE, batch));
  }

  @Override
  public void resume(int event) {
    spare.push(current);
    current = Objects.requireNonNull(suspended.remove(event));
    timer.resume();
    proceed(Objects.requireNonNull(current.continuation));
  }

  @DontInline
  private void proceed(Continuation continuation) {
    continuation.run();
    if (!continuation.isDone()) {
      setAside(suspending, continuation);
    }
  }

  @DontInline
  private void setAside(long slot, Continuation continuation) {
    int event = pool.numberOf(slot);
    timer.stop(slot);
    CrossStateEvent crossEvent = current;
    crossEvent.continuation = continuation;
    suspended.put(event, crossEvent);
    current = spare.isEmpty() ? new CrossStateEvent() : spare.pop();
    Slot.set(slot, Slot.SUSPENDS);
    suspensions++;
    if (crossEvent.wanted == NO_NEW_PEER) {
      return;
    }
    int visit = protocol.suspended(event, crossEvent.wanted, crossEvent.inlineVisits());
    crossEvent.firstInline = crossEvent.size();
    if (visit != Events.NONE) {
      crossEvent.firstInline = crossEvent.add(crossEvent.wanted, visit) + 1;
    }
  }

  @Override
  @DontInline
  public void end(int event, long slot, boolean ended) {
    if (ended) {
      LongStack cancelled = runner.effects().cancelled();
      for (int i = 0; i < cancelled.size(); i++) {
        int number = current.find(Effects.lpOf(cancelled.get(i)));
        if (number != OpenPeers.CLOSED) {
          current.writeLog(number).cancelled().push(cancelled.get(i));
        }
      }
    }
    release(current);
    if (ended && Slot.has(slot, Slot.SUSPENDS)) {
      protocol.completed(event);
    }
  }

  @Override
  @DontInline
  public void undone(int event) {
    CrossStateEvent crossEvent = suspended.remove(event);
    if (crossEvent != null) {
      // The continuation is simply dropped: woven code holds no lock, and has nothing to finish.
      runner.abandon(pool.addressOf(event));
      release(crossEvent);
      spare.push(crossEvent);
    }
    protocol.forget(event);
  }

  @Override
  public List<Integer> suspendedEvents() {
    return List.copyOf(suspended.keySet());
  }

  private void release(CrossStateEvent crossEvent) {
    for (int number = 0; number < crossEvent.size(); number++) {
      PeerWriteLog writeLog = crossEvent.takeWriteLog(number);
      if (number >= crossEvent.firstInline) {
        protocol.endVisit(crossEvent.visit(number), writeLog);
      } else if (writeLog != null) {
        protocol.leaveWriteLog(crossEvent.visit(number), writeLog);
      }
    }
    crossEvent.clear();
  }

  @Override
  public void open(int peer) {
    if (!groupPeers.include(peer)) {
      numberOf(peer);
    }
  }

  @Override
  public boolean beforeWrite(int peer, long offset, long bytes) {
    if (groupPeers.include(peer)) {
      return groupPeers.beforeWrite(peer, offset, bytes);
    }
    int number = numberOf(peer);
    long row = view.row(peer);
    if (!LpControlBlock.has(row, LpControlBlock.OBSERVED)) {
      return false;
    }
    if (!current.writeLog(number).beforeWrite(Rows.base(row), offset, bytes)) {
      throw runner.giveUp();
    }
    return true;
  }

  @DontInline
  private int numberOf(int peer) {
    int number = current.find(peer);
    if (number != OpenPeers.CLOSED) {
      return number;
    } else if (current.size() >= Peers.MANY) {
      throw runner.giveUp();
    }
    runner.probeStack();
    int lp = view.owner();
    detection.count(lp, peer);
    if (detection.areInline() && isAtHand(peer)) {
      return visitInline(lp, peer);
    }
    suspendFor(peer);
    return current.size() - 1;
  }

  private void suspendFor(int peer) {
    suspending = runner.slot();
    current.wanted = peer;
    runner.suspend(() -> Continuation.yield(SCOPE));
  }

  /**
   * Suspends an event that has been suspended before, until a peer that it has acknowledges again,
   * as an action asks it to. Returns false, with nothing done, if it has taken a peer inline since:
   * the protocol does not know of that one, and would let it run on.
   */
  public boolean awaitAcknowledge(Runnable ask) {
    if (current.firstInline < current.size()) {
      return false;
    }
    ask.run();
    suspendFor(NO_NEW_PEER);
    return true;
  }

  private boolean isAtHand(int peer) {
    long slot = runner.slot();
    if (!worker.owns(peer) || !groups.isOpenTo(peer, slot)) {
      return false;
    }
    long row = groups.presentRowOf(peer);
    return !LpControlBlock.has(row, LpControlBlock.BLOCKED)
        && (!history.hasPassed(row, slot) || isVisitOf(history.last(row), slot))
        && !guard.bars(row);
  }

  /** If a group's last event is such a visit, the running event has been to another member. */
  private boolean isVisitOf(long last, long slot) {
    return Visit.isOf(last, worker.id(), pool.numberOf(slot));
  }

  private int visitInline(int lp, int peer) {
    long slot;
    try {
      slot = Visit.create(pool, runner.slot(), worker.id(), Visit.INLINE, peer);
    } catch (OutOfRoom e) {
      throw runner.escape(e);
    }
    warp.samples().met(lp, peer, 1);
    int visit = pool.numberOf(slot);
    view.bind(peer);
    try {
      history.open(visit, slot, groups.rowOf(slot));
    } catch (RuntimeException e) {
      Slot.set(slot, Slot.AWAITS_ANTI);
      throw runner.escape(e);
    } finally {
      view.bind(lp);
    }
    return current.add(peer, visit);
  }
}
