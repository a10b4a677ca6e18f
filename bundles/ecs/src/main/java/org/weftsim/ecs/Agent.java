package org.weftsim.ecs;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.weftsim.spi.Key;
import org.weftsim.spi.internal.EcsAgent;
import org.weftsim.spi.internal.EcsWorker;

/**
 * The protocol on one worker: as host of suspended events, and as keeper of the LPs that are lent.
 */
final class Agent implements EcsAgent {
  /** One execution of an event that has been suspended. */
  private record Rendezvous(int mark, List<Integer> visits) {}

  private final EcsWorker worker;
  private final Map<Integer, Rendezvous> byEvent = new HashMap<>();
  private final Map<Integer, Block> byLp = new LinkedHashMap<>();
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
      block(Block.State.SUSPENDED, event);
    }
    for (int visit : inlineVisits) {
      worker.adopt(visit, rendezvous.mark());
      block(Block.State.LENT, visit);
      rendezvous.visits().add(visit);
    }
    rendezvous.visits().add(worker.start(event, rendezvous.mark(), peer));
  }

  @Override
  public void reached(int visit) {
    block(Block.State.LENT, visit);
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
    worker.endVisit(visit);
    free(visit);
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
    Block block = byLp.get(worker.lp(event));
    if (block != null && block.cause == event) {
      free(event);
    }
  }

  @Override
  public boolean admit(int event) {
    Block block = blockOf(event);
    Key key = worker.key(event);
    if (key.compareTo(block.key) <= 0) {
      if (block.state == Block.State.SUSPENDED) {
        // As a straggler, it undoes the suspended event.
        return true;
      }
      recall(block, key);
    }
    block.events.add(event);
    return false;
  }

  @Override
  public boolean admitUndo(int event, long token) {
    Block block = blockOf(event);
    if (block.state == Block.State.SUSPENDED) {
      return true;
    }
    if (block.cause == event) {
      // The visit's own anti-message says that its event has let go.
      unblocked(event);
      return true;
    }
    recall(block, worker.key(event));
    block.undoings.add(token);
    return false;
  }

  @Override
  public Key least() {
    Key least = Key.LAST;
    for (Block block : byLp.values()) {
      least = least.min(block.least);
    }
    return least;
  }

  private boolean isCurrent(int event, int mark) {
    Rendezvous rendezvous = byEvent.get(event);
    return rendezvous != null && rendezvous.mark() == mark;
  }

  private void block(Block.State state, int cause) {
    byLp.put(worker.lp(cause), new Block(state, cause, worker.key(cause)));
    worker.setBlocked(worker.lp(cause), true);
  }

  private void recall(Block block, Key key) {
    block.least = block.least.min(key);
    if (block.state == Block.State.LENT) {
      block.state = Block.State.RECALLED;
      worker.restart(block.cause);
    }
  }

  private void free(int cause) {
    Block block = Objects.requireNonNull(byLp.remove(worker.lp(cause)));
    worker.setBlocked(worker.lp(cause), false);
    block.events.forEach(worker::requeue);
    block.undoings.forEach(worker::retry);
  }

  private Block blockOf(int event) {
    return Objects.requireNonNull(byLp.get(worker.lp(event)));
  }
}
