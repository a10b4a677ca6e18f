package org.weftsim.kernel.cut;

import org.jspecify.annotations.Nullable;
import org.weftsim.kernel.host.Peers;
import org.weftsim.kernel.worker.Worker;
import org.weftsim.spi.internal.Window;

/** At a cut every LP stands at the running event's key, so a peer only has to give up its logs. */
final class CommittedPeers implements Peers {
  private final Team team;
  private final Worker worker;
  private @Nullable Window window;
  private boolean used;

  CommittedPeers(Team team, Worker worker) {
    this.team = team;
    this.worker = worker;
  }

  /** Drops the window, whose plugin may change at any cut. */
  void renew() {
    window = null;
  }

  void endEvent() {
    if (used && window != null) {
      window.closeAll();
      used = false;
    }
  }

  @Override
  public void open(int peer) {
    if (window == null) {
      window = worker.meetings().newWindow();
    }
    if (window.find(peer) == Window.CLOSED) {
      worker.runner().probeStack();
      used = true;
      window.open(peer);
      worker.meetings().count(worker.view().owner(), peer);
    }
  }

  @Override
  public boolean beforeWrite(int peer, long offset, long bytes) {
    open(peer);
    worker.runner().probeStack();
    team.workerOf(peer).forget(peer);
    return false;
  }
}
