package org.weftsim.gvt.mpi;

import org.weftsim.spi.GvtAgent;
import org.weftsim.spi.GvtWorker;
import org.weftsim.spi.Key;

/** The rounds within one rank, for a run that has chosen no other plugin for them. */
final class LocalRounds {
  private final int workers;
  private int votes;
  private Key least = Key.LAST;
  private Key result = Key.FIRST;
  private volatile boolean open;
  private volatile long counted;

  LocalRounds(int workers) {
    this.workers = workers;
  }

  GvtAgent newAgent() {
    return new Voter();
  }

  private synchronized void vote(Key key) {
    least = least.min(key);
    open = ++votes < workers;
    if (!open) {
      result = least;
      least = Key.LAST;
      votes = 0;
      counted = counted + 1;
    }
  }

  private final class Voter implements GvtAgent {
    private long voted;
    private boolean waiting;

    @Override
    public boolean poll(GvtWorker worker) {
      if (waiting && counted == voted) {
        waiting = false;
        // The result stays in place, for the next count needs this worker's vote.
        worker.commit(result);
      }
      if (!waiting && (open || worker.wantsRound())) {
        waiting = true;
        voted++;
        vote(worker.report());
      }
      return true;
    }
  }
}
