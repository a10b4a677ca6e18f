package org.weftsim.kernel.cut;

import org.weftsim.kernel.crossstate.CrossStateAccess;
import org.weftsim.kernel.crossstate.EcsAdapter;
import org.weftsim.kernel.event.PendingEvents;
import org.weftsim.kernel.event.WorkerChannels;
import org.weftsim.kernel.exec.EventRunner;
import org.weftsim.kernel.exec.WorkerContext;
import org.weftsim.kernel.globals.Versioning;
import org.weftsim.kernel.group.GroupMembership;
import org.weftsim.kernel.group.GroupPhases;
import org.weftsim.kernel.group.GroupPlanner;
import org.weftsim.kernel.group.Groups;
import org.weftsim.kernel.plugin.Provider;
import org.weftsim.kernel.timewarp.EventTimer;
import org.weftsim.kernel.timewarp.History;
import org.weftsim.kernel.timewarp.Hooks;
import org.weftsim.kernel.timewarp.TimeWarpContext;
import org.weftsim.kernel.timewarp.TimeWarpCounts;
import org.weftsim.kernel.timewarp.TimeWarpLoop;
import org.weftsim.kernel.timewarp.UnitRollback;
import org.weftsim.memory.Stock;
import org.weftsim.spi.GvtAgent;
import org.weftsim.spi.Partition;
import org.weftsim.spi.SyncPolicy;

/** A share of the LPs, with the layers that serve it put together. */
public final class Worker {
  private final WorkerContext context;
  private final TimeWarpContext warp;
  private final GroupPlanner planner;
  private final History history;
  private final EcsAdapter protocol;
  private final CrossStateAccess crossState;
  private final GroupPhases phases;
  private final GroupMembership membership;
  private final TimeWarpLoop loop;

  Worker(int id, SharedByWorkers shared, WorkerChannels channels) {
    this.context =
        WorkerContext.of(id, shared.workers(), shared.context(), shared.placement(), channels);
    this.warp = TimeWarpContext.of(context, shared.antiMessages(), shared.audited());
    this.planner = shared.planner();
    Groups groups = new Groups(context.view());
    Versioning versions = Versioning.join(warp, shared.globals(), shared.antiMessages());
    EventTimer timer = new EventTimer(warp, groups, planner::heavy);
    this.history = new History(warp, groups, versions);
    this.protocol = new EcsAdapter(warp, history, groups, shared.writeLog());
    this.crossState = new CrossStateAccess(warp, history, groups, protocol, timer);
    UnitRollback rollback = new UnitRollback(warp, history, groups, protocol, crossState, versions);
    this.phases = new GroupPhases(warp, groups, history, rollback);
    this.membership = new GroupMembership(warp, groups, phases, planner, crossState::suspensions);
    Hooks hooks = new Hooks(groups, phases, protocol, crossState, versions, membership::committed);
    this.loop = new TimeWarpLoop(warp, history, rollback, timer, hooks);
    if (shared.audited()) {
      context.saver().verifyEveryRestore();
    }
    context.view().barrier(context.saver().barrier(context.runner()::escape));
    context.runner().boundary().speculateWith(crossState, crossState.groupPeers());
    context.runner().shareWith(versions);
  }

  /** Starts to use a plugin of a role that each worker opens for itself, at a cut. */
  void install(Provider plugin, Partition partition) {
    switch (plugin.role()) {
      case CHECKPOINT -> context.saver().openCheckpointer(plugin, partition);
      case SAVING -> context.saver().openPolicy(plugin, partition);

      case ECS -> protocol.open(plugin);
      case GROUPLOG -> membership.logWith(plugin);
      case SCHEDULER, GVT, DETECT, SYNC -> {}
    }
  }

  /** Starts to meet peers by a policy, at a cut. */
  void meetBy(SyncPolicy policy) {
    crossState.detection().setInline(policy.inline());
    membership.restart();
    warp.samples().keep(policy.granulation() != null, planner.isWanted());
  }

  /** Prepares a phase of speculation on the events before a time. */
  void beginPhase(double horizon, GvtAgent agent) {
    membership.follow(context.committed().lastTime());
    loop.beginPhase(horizon, agent);
  }

  /** Frees the logs of one of this worker's LPs, at a cut, so that its stock may change. */
  public void forget(int lp) {
    history.forget(view().row(lp));
  }

  public int id() {
    return context.id();
  }

  public WorkerContext context() {
    return context;
  }

  public Stock view() {
    return context.view();
  }

  public PendingEvents pending() {
    return context.pending();
  }

  public EventRunner runner() {
    return context.runner();
  }

  public TimeWarpLoop timeWarp() {
    return loop;
  }

  public TimeWarpCounts counts() {
    return warp.counts();
  }

  public CrossStateAccess crossState() {
    return crossState;
  }

  public EcsAdapter protocol() {
    return protocol;
  }

  public GroupMembership groups() {
    return membership;
  }

  public GroupPhases groupPhases() {
    return phases;
  }
}
