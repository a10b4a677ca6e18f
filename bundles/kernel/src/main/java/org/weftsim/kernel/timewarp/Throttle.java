package org.weftsim.kernel.timewarp;

import jdk.internal.vm.annotation.Contended;
import org.weftsim.kernel.exec.WorkerContext;

/**
 * Keeps a worker's history small: says when to ask for a GVT, and how many events may wait for it.
 */
@Contended
final class Throttle {
  /** Light events between two rounds. Their history then stays in the processor's cache. */
  static final int USUAL_PERIOD = 512;

  private static final int BYTES_PER_WORK = 512;
  private static final int WORK_PER_REFUEL = 64;
  private static final int FIRST_CAP = 64;
  private static final int LEAST_CAP = 8;
  private static final int MOST_CAP = 1 << 15;
  private static final long MOST_BYTES = 128 << 20;

  private final WorkerContext worker;
  private final TimeWarpContext warp;
  private final VersionHooks versions;
  private final long allowedBytes;
  private int period = USUAL_PERIOD;
  private int cap = FIRST_CAP;
  private long eventsAtReport;
  private long bytesAtReport;
  private long refuelsAtReport;

  Throttle(TimeWarpContext warp, VersionHooks versions) {
    WorkerContext worker = warp.worker();
    this.versions = versions;
    this.worker = worker;
    this.warp = warp;
    this.allowedBytes =
        Math.min(MOST_BYTES, worker.run().heap().limitBytes() / 4 / worker.workers());
  }

  void setPeriod(int work) {
    period = work;
  }

  /** Returns the most events that the history may hold. */
  int cap() {
    return cap;
  }

  boolean wantsRound() {
    long events = warp.counts().speculated - eventsAtReport;
    long work =
        events
            + (bytes() - bytesAtReport) / BYTES_PER_WORK
            + (worker.runner().refuels() - refuelsAtReport) * WORK_PER_REFUEL;
    return work >= period || events >= cap / 4;
  }

  void reported() {
    long events = warp.counts().speculated - eventsAtReport;
    if (events > 0) {
      long perEvent = 1 + (bytes() - bytesAtReport) / events;
      cap = Math.clamp(allowedBytes / perEvent, LEAST_CAP, Math.min(MOST_CAP, 2 * cap));
    }
    eventsAtReport = warp.counts().speculated;
    bytesAtReport = bytes();
    refuelsAtReport = worker.runner().refuels();
  }

  private long bytes() {
    return warp.counts().bytes + worker.saver().bytesLogged() + versions.bytes();
  }
}
