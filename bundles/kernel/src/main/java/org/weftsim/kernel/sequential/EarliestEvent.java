package org.weftsim.kernel.sequential;

import org.jspecify.annotations.Nullable;
import org.weftsim.kernel.cut.Worker;
import org.weftsim.kernel.event.Slot;
import org.weftsim.memory.LongStack;
import org.weftsim.spi.Events;

/**
 * Finds the earliest event of some workers by a tournament, in which only those whose events have
 * changed play again.
 */
final class EarliestEvent {
  private final Worker[] byId;

  /** Each worker's earliest event, or zero. */
  private final long[] slots;

  /** A binary tree of workers, whose second half is the leaves. */
  private final int[] winners;

  private final boolean[] isStale;
  private final LongStack stale = new LongStack();
  private int players;

  EarliestEvent(Worker[] byId) {
    this.byId = byId;
    this.slots = new long[byId.length];
    this.winners = new int[2 * byId.length];
    this.isStale = new boolean[byId.length];
  }

  /** Starts anew with the first few workers, whose events may all have changed. */
  void reset(int workers) {
    players = workers;
    while (!stale.isEmpty()) {
      isStale[(int) stale.pop()] = false;
    }
    for (int id = 0; id < workers; id++) {
      slots[id] = earliestOf(byId[id]);
      winners[workers + id] = id;
    }
    for (int node = workers - 1; node > 0; node--) {
      play(node);
    }
  }

  /** Hears that a worker's events have changed. */
  void changed(int worker) {
    if (!isStale[worker]) {
      isStale[worker] = true;
      stale.push(worker);
    }
  }

  /** Returns the worker that has the earliest event, if there is one. */
  @Nullable Worker find() {
    // A slot that has been freed must play in no match, so all are read before the first.
    for (int i = 0; i < stale.size(); i++) {
      slots[(int) stale.get(i)] = earliestOf(byId[(int) stale.get(i)]);
    }
    while (!stale.isEmpty()) {
      int worker = (int) stale.pop();
      isStale[worker] = false;
      for (int node = (players + worker) / 2; node > 0; node /= 2) {
        play(node);
      }
    }
    return slot() == 0 ? null : byId[winners[1]];
  }

  /** Returns the event that {@link #find} has found, or zero. */
  long slot() {
    return slots[winners[1]];
  }

  private void play(int node) {
    long left = slots[winners[2 * node]];
    long right = slots[winners[2 * node + 1]];
    boolean leftWins = right == 0 || (left != 0 && Slot.precedes(left, right));
    winners[node] = winners[leftWins ? 2 * node : 2 * node + 1];
  }

  private static long earliestOf(Worker worker) {
    int event = worker.pending().earliestUncancelled();
    return event == Events.NONE ? 0 : worker.view().pool().addressOf(event);
  }
}
