package org.weftsim.kernel.sequential;

import org.jspecify.annotations.Nullable;
import org.weftsim.kernel.cut.Worker;
import org.weftsim.kernel.cut.Workers;
import org.weftsim.kernel.exec.Peers;
import org.weftsim.spi.internal.OpenPeers;

/** At a cut every LP stands at the running event's key, so a peer only has to give up its logs. */
final class CommittedPeers implements Peers {
  private final Workers workers;
  private final Worker worker;
  private @Nullable OpenPeers openPeers;
  private boolean used;

  CommittedPeers(Workers workers, Worker worker) {
    this.workers = workers;
    this.worker = worker;
  }

  /** Drops the open peers, whose plugin may change at any cut. */
  void renew() {
    openPeers = null;
  }

  void endEvent() {
    if (used && openPeers != null) {
      openPeers.closeAll();
      used = false;
    }
  }

  @Override
  public void open(int peer) {
    if (openPeers == null) {
      openPeers = worker.crossState().detection().newOpenPeers();
    }
    if (openPeers.find(peer) == OpenPeers.CLOSED) {
      worker.runner().probeStack();
      used = true;
      openPeers.open(peer);
      worker.crossState().detection().count(worker.view().owner(), peer);
    }
  }

  @Override
  public boolean beforeWrite(int peer, long offset, long bytes) {
    open(peer);
    worker.runner().probeStack();
    workers.workerOf(peer).forget(peer);
    return false;
  }
}
