package org.weftsim.kernel.timewarp;

import org.jspecify.annotations.Nullable;
import org.weftsim.kernel.exec.WorkerContext;

/**
 * What the parts of one worker's Time Warp share.
 *
 * @param audit present under {@code --check}
 */
public record TimeWarpContext(
    WorkerContext worker,
    TimeWarpCounts counts,
    LoadSamples samples,
    RollbackStack stack,
    DanglingReferenceGuard guard,
    @Nullable ReplayAudit audit) {
  /** Creates the context of a worker; if it is audited, it verifies every replay. */
  public static TimeWarpContext of(
      WorkerContext worker, AntiMessageCount antiMessages, boolean audited) {
    return new TimeWarpContext(
        worker,
        new TimeWarpCounts(),
        new LoadSamples(),
        new RollbackStack(),
        new DanglingReferenceGuard(worker.run().program().shapes(), antiMessages),
        audited ? new ReplayAudit(worker.view()) : null);
  }
}
