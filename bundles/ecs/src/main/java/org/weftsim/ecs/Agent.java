package org.weftsim.ecs;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.weftsim.spi.EcsAgent;
import org.weftsim.spi.EcsWorker;
import org.weftsim.spi.Key;

/**
 * The protocol on one worker: as host of suspended events, and as keeper of the units that are
 * lent.
 */
final class Agent implements EcsAgent {
  /** One execution of an event that has been suspended. */
  private record Rendezvous(int mark, List<Integer> visits) {}

  private final EcsWorker worker;
  private final Map<Integer, Rendezvous> byEvent = new HashMap<>();
  private final Map<Integer, BlockedUnit> byUnit = new LinkedHashMap<>();
  private int marks;

  Agent(EcsWorker worker) {
    this.worker = worker;
  }

  @Override
  public void suspended(int event, int peer, int[] inlineVisits) {
    Rendezvous rendezvous = byEvent.get(event);
    if (rendezvous == null) {
      // Marks are odd, since zero stands for a visit that was made inline.
      marks += 2;
      rendezvous = new Rendezvous(marks + 1, new ArrayList<>(2));
      byEvent.put(event, rendezvous);
      block(BlockedUnit.State.SUSPENDED, event);
    }
    for (int visit : inlineVisits) {
      worker.adopt(visit, rendezvous.mark());
      block(BlockedUnit.State.LENT, visit);
      rendezvous.visits().add(visit);
    }
    rendezvous.visits().add(worker.start(event, rendezvous.mark(), peer));
  }

  @Override
  public void reached(int visit) {
    block(BlockedUnit.State.LENT, visit);
    worker.acknowledge(visit);
  }

  @Override
  public void acknowledged(int event, int mark) {
    if (isCurrent(event, mark)) {
      worker.resume(event);
    }
  }

  @Override
  public void completed(int event) {
    Objects.requireNonNull(byEvent.get(event)).visits().forEach(worker::unblock);
    free(event);
  }

  @Override
  public void unblocked(int visit) {
    BlockedUnit block = blockOf(worker.unit(visit));
    worker.endVisit(visit);
    block.visits.removeIf(each -> each == visit);
    if (block.visits.isEmpty()) {
      free(visit);
    }
  }

  @Override
  public void displaced(int visit) {
    worker.restart(visit);
  }

  @Override
  public void restarted(int event, int mark) {
    if (isCurrent(event, mark)) {
      worker.undo(event);
    }
  }

  @Override
  public void forget(int event) {
    byEvent.remove(event);
    BlockedUnit block = byUnit.get(worker.unit(event));
    if (block != null && block.cause == event) {
      free(event);
    }
  }

  @Override
  public boolean admit(int event, int unit) {
    BlockedUnit block = blockOf(unit);
    if (block.state == BlockedUnit.State.LENT && worker.areSiblings(block.cause, event)) {
      return true;
    }
    Key key = worker.key(event);
    if (key.compareTo(block.key) <= 0) {
      if (block.state == BlockedUnit.State.SUSPENDED) {
        // As a straggler, it undoes the suspended event.
        return true;
      }
      recall(block, key);
    }
    block.events.add(event);
    return false;
  }

  @Override
  public boolean admitUndo(int event, long token, int unit) {
    BlockedUnit block = blockOf(unit);
    if (block.state == BlockedUnit.State.SUSPENDED) {
      return true;
    }
    if (block.visits.contains(event)) {
      // The anti-message of any visit says that its event has let go of all.
      block.visits.forEach(worker::endVisit);
      free(event);
      return true;
    }
    recall(block, worker.key(event));
    block.heldRollbacks.add(token);
    return false;
  }

  @Override
  public Key least() {
    Key least = Key.LAST;
    for (BlockedUnit block : byUnit.values()) {
      least = least.min(block.least);
    }
    return least;
  }

  private boolean isCurrent(int event, int mark) {
    Rendezvous rendezvous = byEvent.get(event);
    return rendezvous != null && rendezvous.mark() == mark;
  }

  private void block(BlockedUnit.State state, int cause) {
    int unit = worker.unit(cause);
    BlockedUnit block = byUnit.get(unit);
    if (block == null) {
      block = new BlockedUnit(state, cause, worker.key(cause));
      byUnit.put(unit, block);
      worker.setBlocked(unit, true);
    }
    if (state == BlockedUnit.State.LENT) {
      block.visits.add(cause);
    }
  }

  private void recall(BlockedUnit block, Key key) {
    block.least = block.least.min(key);
    if (block.state == BlockedUnit.State.LENT) {
      block.state = BlockedUnit.State.RECALLED;
      worker.restart(block.cause);
    }
  }

  private void free(int cause) {
    BlockedUnit block = Objects.requireNonNull(byUnit.remove(worker.unit(cause)));
    worker.setBlocked(worker.unit(cause), false);
    block.events.forEach(worker::requeue);
    block.heldRollbacks.forEach(worker::retry);
  }

  private BlockedUnit blockOf(int unit) {
    return Objects.requireNonNull(byUnit.get(unit));
  }
}
