package org.weftsim.tck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.weftsim.spi.Ecs;
import org.weftsim.spi.EcsAgent;
import org.weftsim.spi.EcsWorker;
import org.weftsim.spi.Key;

/** A worker of a {@link RendezvousRig}. It calls its agent when a real worker would. */
final class FakeHost implements EcsWorker {
  /** An undo that is due; that of an anti-message also makes its visit void. */
  private record Undo(FakeEvent event, boolean annihilates) {}

  private final RendezvousRig rig;
  private final int id;
  private final EcsAgent agent;
  private final List<Queue<Runnable>> inboxes = new ArrayList<>();
  private final PriorityQueue<FakeEvent> pending =
      new PriorityQueue<>(Comparator.comparing(event -> event.key));
  private final Deque<Undo> undos = new ArrayDeque<>();
  private final Queue<FakeEvent> resumable = new ArrayDeque<>();
  private final Deque<FakeEvent> unblockedHere = new ArrayDeque<>();
  private final Set<Integer> blocked = new HashSet<>();
  private final Set<FakeEvent> suspended = new HashSet<>();
  private final Set<FakeEvent> heldEvents = new HashSet<>();
  private final Map<Long, Undo> heldUndos = new HashMap<>();
  private final Set<FakeEvent> annihilated = new HashSet<>();
  private long tokens;

  FakeHost(RendezvousRig rig, int workers, int id, Ecs plugin) {
    this.rig = rig;
    this.id = id;
    for (int sender = 0; sender < workers; sender++) {
      inboxes.add(new ArrayDeque<>());
    }
    this.agent = plugin.open(this);
  }

  void add(FakeEvent event) {
    pending.add(event);
  }

  boolean isIdle() {
    return pending.isEmpty() && resumable.isEmpty() && inboxes.stream().allMatch(Queue::isEmpty);
  }

  /** Takes in a message, goes on with an event, runs one or, if {@code hostile}, undoes one. */
  void step(Random random, boolean hostile) {
    Queue<Runnable> inbox = inboxes.get(random.nextInt(inboxes.size()));
    FakeEvent victim = rig.events().get(random.nextInt(rig.events().size()));
    if (!inbox.isEmpty() && random.nextInt(3) > 0) {
      inbox.remove().run();
    } else if (hostile && random.nextInt(20) == 0 && owns(victim.lp)) {
      undos.push(new Undo(victim, false));
    } else if (!resumable.isEmpty() && random.nextBoolean()) {
      goOn(resumable.remove());
    } else if (!pending.isEmpty() && random.nextBoolean()) {
      run(pending.remove());
    }
    cascade();
    Key least = blocked.isEmpty() ? Key.LAST : agent.least();
    Stream.of(suspended.stream(), heldEvents.stream(), heldUndos.values().stream().map(Undo::event))
        .flatMap(waiting -> waiting)
        .forEach(
            event ->
                assertTrue(
                    least.compareTo(event.key) <= 0,
                    () -> "GVT could pass " + event + ", which waits"));
  }

  void commitAll() {
    assertEquals(Set.of(), blocked, "the units that are blocked at the end");
    rig.events().stream()
        .filter(event -> owns(event.lp) && event.wasSuspended)
        .forEach(event -> agent.forget(event.number));
  }

  private boolean owns(int lp) {
    return rig.hostOf(lp).id == id;
  }

  private boolean isBlocked(int lp) {
    return blocked.contains(rig.unitOf(lp));
  }

  private void send(int lp, Consumer<FakeHost> message) {
    FakeHost receiver = rig.hostOf(lp);
    receiver.inboxes.get(id).add(() -> message.accept(receiver));
  }

  private void run(FakeEvent event) {
    if (annihilated.contains(event)) {
      return;
    }
    heldEvents.add(event);
    if (isBlocked(event.lp) && !agent.admit(event.number, rig.unitOf(event.lp))) {
      return;
    }
    heldEvents.remove(event);
    if (rig.hasPassed(event.lp, event.key)
        && !rig.historyOf(event.lp).getLast().isSiblingOf(event)) {
      undoFrom(event);
      cascade();
    }
    if (annihilated.contains(event)) {
      return;
    }
    rig.enter(event);
    if (event.isVisit()) {
      agent.reached(event.number);
    } else {
      event.underWay = true;
      execute(event);
    }
  }

  private void goOn(FakeEvent event) {
    FakeEvent awaited = event.visits.getLast();
    assertTrue(
        awaited.executed && !awaited.ended, () -> event + " goes on before its peer stands ready");
    suspended.remove(event);
    execute(event);
  }

  private void execute(FakeEvent event) {
    while (event.visits.size() < event.peers.size()) {
      int peer = event.peers.get(event.visits.size());
      if (!isAtHand(event, peer)) {
        suspend(event, peer);
        return;
      }
      rig.enter(visit(event, peer, FakeEvent.INLINE));
    }
    event.underWay = false;
    event.visits.stream().skip(event.announced).forEach(visit -> visit.ended = true);
    if (event.wasSuspended) {
      agent.completed(event.number);
      while (!unblockedHere.isEmpty()) {
        agent.unblocked(unblockedHere.pop().number);
      }
    }
  }

  private boolean isAtHand(FakeEvent event, int peer) {
    return rig.inline
        && owns(peer)
        && !isBlocked(peer)
        && (!rig.hasPassed(peer, event.key)
            || event.visits.contains(rig.historyOf(peer).getLast()));
  }

  private void suspend(FakeEvent event, int peer) {
    int[] inline =
        event.visits.stream().skip(event.announced).mapToInt(visit -> visit.number).toArray();
    event.announced = event.visits.size() + 1;
    event.wasSuspended = true;
    suspended.add(event);
    agent.suspended(event.number, peer, inline);
    assertTrue(
        event.visits.size() == event.announced && event.visits.getLast().lp == peer,
        "suspended must start one visit, to the peer");
  }

  private FakeEvent visit(FakeEvent event, int peer, int mark) {
    FakeEvent visit = rig.create(event.key, peer, List.of(), event);
    visit.mark = mark;
    event.visits.add(visit);
    return visit;
  }

  private void cascade() {
    while (!undos.isEmpty()) {
      Undo undo = undos.pop();
      FakeEvent event = undo.event();
      event.orphan |= undo.annihilates();
      if (event.executed) {
        long token = ++tokens;
        heldUndos.put(token, undo);
        if (isBlocked(event.lp) && !agent.admitUndo(event.number, token, rig.unitOf(event.lp))) {
          continue;
        }
        heldUndos.remove(token);
        undoFrom(event);
      }
      if (undo.annihilates()) {
        annihilated.add(event);
      }
    }
  }

  private void undoFrom(FakeEvent from) {
    while (rig.hasPassed(from.lp, from.key)) {
      FakeEvent last = rig.historyOf(from.lp).removeLast();
      last.executed = false;
      if (last.isVisit()) {
        undoVisit(last);
      } else {
        undoEvent(last);
      }
    }
  }

  private void undoVisit(FakeEvent visit) {
    assertFalse(
        visit.isLive(), () -> visit + " is undone while its event may be writing to the peer");
    assertTrue(visit.ended, () -> visit + " is undone before endVisit");
    if (visit.orphan) {
      return;
    }
    if (visit.mark == FakeEvent.INLINE) {
      undos.push(new Undo(visit.origin, false));
    } else {
      agent.displaced(visit.number);
    }
  }

  private void undoEvent(FakeEvent event) {
    event.underWay = false;
    if (event.wasSuspended) {
      event.wasSuspended = false;
      suspended.remove(event);
      resumable.remove(event);
      agent.forget(event.number);
    }
    for (FakeEvent visit : event.visits.reversed()) {
      if (owns(visit.lp)) {
        visit.orphan = true;
        undos.push(new Undo(visit, true));
      } else {
        send(visit.lp, host -> host.undos.push(new Undo(visit, true)));
      }
    }
    event.visits.clear();
    event.announced = 0;
    pending.add(event);
  }

  @Override
  public int unit(int event) {
    return rig.unitOf(rig.find(event).lp);
  }

  @Override
  public boolean areSiblings(int visit, int other) {
    return rig.find(visit).isSiblingOf(rig.find(other));
  }

  @Override
  public Key key(int event) {
    return rig.find(event).key;
  }

  @Override
  public int start(int event, int mark, int peer) {
    assertTrue(mark != FakeEvent.INLINE, "a mark is never zero");
    FakeEvent visit = visit(rig.find(event), peer, mark);
    if (owns(peer)) {
      pending.add(visit);
    } else {
      send(peer, host -> host.add(visit));
    }
    return visit.number;
  }

  @Override
  public void adopt(int visit, int mark) {
    rig.find(visit).mark = mark;
  }

  @Override
  public void acknowledge(int number) {
    FakeEvent visit = rig.find(number);
    send(visit.origin.lp, host -> host.agent.acknowledged(visit.origin.number, visit.mark));
  }

  @Override
  public void restart(int number) {
    FakeEvent visit = rig.find(number);
    send(visit.origin.lp, host -> host.agent.restarted(visit.origin.number, visit.mark));
  }

  @Override
  public void unblock(int number) {
    FakeEvent visit = rig.find(number);
    if (owns(visit.lp)) {
      unblockedHere.push(visit);
    } else {
      send(visit.lp, host -> host.agent.unblocked(number));
    }
  }

  @Override
  public void setBlocked(int unit, boolean now) {
    assertTrue(
        now ? blocked.add(unit) : blocked.remove(unit),
        () -> "unit " + unit + " is " + (now ? "blocked" : "freed") + " twice");
  }

  @Override
  public void resume(int number) {
    FakeEvent event = rig.find(number);
    assertTrue(
        suspended.contains(event) && !resumable.contains(event),
        () -> event + " is resumed, but does not wait");
    resumable.add(event);
  }

  @Override
  public void endVisit(int number) {
    FakeEvent visit = rig.find(number);
    assertFalse(
        visit.isLive(), () -> visit + " is ended while its event may be writing to the peer");
    visit.ended = true;
  }

  @Override
  public void requeue(int number) {
    assertTrue(
        heldEvents.remove(rig.find(number)),
        () -> rig.find(number) + " is put back, but was not held");
    pending.add(rig.find(number));
  }

  @Override
  public void undo(int event) {
    undos.push(new Undo(rig.find(event), false));
  }

  @Override
  public void retry(long token) {
    Undo undo = heldUndos.remove(token);
    if (undo == null) {
      throw new AssertionError("the token " + token + " is retried, but was not held");
    }
    undos.push(undo);
  }
}
