package org.weftsim.kernel.cut;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.weftsim.kernel.crossstate.PeerWriteLog;
import org.weftsim.kernel.exec.RunContext;
import org.weftsim.kernel.globals.SharedGlobals;
import org.weftsim.kernel.group.GroupPlanner;
import org.weftsim.kernel.lp.Placement;
import org.weftsim.kernel.timewarp.AntiMessageCount;

/**
 * What the workers of one rank share, besides their channels.
 *
 * @param audited whether workers verify every restore and replay
 * @param writeLog what each visit's event has left for the peer's worker, if anything
 */
public record SharedByWorkers(
    RunContext context,
    int workers,
    Placement placement,
    boolean audited,
    AntiMessageCount antiMessages,
    Map<Integer, PeerWriteLog> writeLog,
    GroupPlanner planner,
    SharedGlobals globals) {
  /** Creates one for a new run. */
  public static SharedByWorkers of(
      RunContext context, int workers, Placement placement, GroupPlanner planner, boolean audited) {
    return new SharedByWorkers(
        context,
        workers,
        placement,
        audited,
        new AntiMessageCount(),
        new ConcurrentHashMap<>(),
        planner,
        new SharedGlobals(context, workers, audited));
  }
}
