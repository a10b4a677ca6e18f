package org.weftsim.kernel.sequential;

import org.weftsim.kernel.crossstate.OpenPeers;
import org.weftsim.kernel.cut.Worker;
import org.weftsim.kernel.cut.Workers;
import org.weftsim.kernel.exec.Peers;
import org.weftsim.kernel.lp.LpControlBlock;

/** At a cut every LP stands at the running event's key, so a peer only has to give up its logs. */
final class CommittedPeers implements Peers {
  /** Once so many touches of peers have been counted, only a sample of the events counts them. */
  private static final int EXACT_TOUCHES = 1 << 14;

  /** A prime, so that a model's own rhythm is unlikely to match it. */
  private static final int SAMPLE = 31;

  private final Workers workers;
  private final Worker worker;
  private final OpenPeers openPeers = new OpenPeers();
  private int opened;
  private long touches;
  private int unsampled;

  /** How many events the running one counts for. */
  private int weight = 1;

  CommittedPeers(Workers workers, Worker worker) {
    this.workers = workers;
    this.worker = worker;
  }

  /** Returns whether sampling would save anything. */
  boolean areMany() {
    return touches >= EXACT_TOUCHES && mayReadFreely();
  }

  /** Calls into C have guards of their own to open, and another rank's LPs need leases. */
  private boolean mayReadFreely() {
    return !workers.context().program().callsC() && !workers.ranks().exists();
  }

  /** Lets the next event reach its peers by plain loads, unless it is the one in a sample. */
  void sampleEvent() {
    unsampled = unsampled == 0 ? SAMPLE - 1 : unsampled - 1;
    weight = unsampled == 0 ? SAMPLE : 0;
    worker.view().allowAllReads(weight == 0);
    workers.context().heap().shareAll();
  }

  /** Makes every event ask for its peers again. */
  void endSampling() {
    weight = 1;
    worker.view().allowAllReads(false);
  }

  void endEvent() {
    if (opened > 0) {
      openPeers.closeAll();
      worker.view().allowAllReads(weight == 0);
      opened = 0;
    }
  }

  @Override
  public void open(int peer) {
    if (weight == 0) {
      return;
    }
    if (openPeers.find(peer) == OpenPeers.CLOSED) {
      worker.runner().probeStack();

      openPeers.open(peer);
      worker.crossState().detection().count(worker.view().owner(), peer, weight);
      touches++;
      if (++opened == MANY && mayReadFreely()) {
        worker.view().allowAllReads(true);
        workers.context().heap().shareAll();
      }
    }
  }

  @Override
  public boolean beforeWrite(int peer, long offset, long bytes) {
    open(peer);
    if (LpControlBlock.has(
        worker.view().row(peer), LpControlBlock.WATCHED | LpControlBlock.GROUPED)) {
      worker.runner().probeStack();
      workers.workerOf(peer).forget(peer);
    }
    return false;
  }
}
