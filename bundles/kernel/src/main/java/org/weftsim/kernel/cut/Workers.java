package org.weftsim.kernel.cut;

import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.weftsim.kernel.event.WorkerChannels;
import org.weftsim.kernel.exec.EventTotals;
import org.weftsim.kernel.exec.RunContext;
import org.weftsim.kernel.globals.SharedGlobals;
import org.weftsim.kernel.group.GroupPlanner;
import org.weftsim.kernel.lp.Placement;
import org.weftsim.kernel.timewarp.TimeWarpLoop;
import org.weftsim.memory.Rows;
import org.weftsim.spi.Clock;
import org.weftsim.spi.Key;
import org.weftsim.spi.Simulation;

/** The workers of a run. Its methods are for the leading thread, while no other steps a worker. */
public final class Workers implements Simulation {
  private final RunContext context;
  private final Clock clock;
  private final RemoteRanks ranks;
  private final Placement placement;
  private final GroupPlanner planner;
  private final SharedGlobals globals;
  private final List<Worker> workers;
  private int inUse;
  private boolean timeWarpHasRun;

  /** Creates one rank's workers, for the LPs that have been built. */
  public Workers(SharedByWorkers shared, Clock clock, RemoteRanks ranks) {
    int size = shared.workers();
    List<WorkerChannels> ends = WorkerChannels.connect(ranks.exists() ? size + 1 : size);
    ranks.connect(shared, ends.getLast());
    this.ranks = ranks;
    this.inUse = size;
    this.context = shared.context();
    this.clock = clock;
    this.placement = shared.placement();
    this.planner = shared.planner();
    this.globals = shared.globals();
    this.workers =
        IntStream.range(0, size).mapToObj(id -> new Worker(id, shared, ends.get(id))).toList();
  }

  @Override
  public int lps() {
    return context.heap().lps();
  }

  @Override
  public int workers() {
    return workers.size();
  }

  @Override
  public long nanoTime() {
    return clock.nanoTime();
  }

  @Override
  public double timeElsewhere() {
    return ranks.clock();
  }

  public RemoteRanks ranks() {
    return ranks;
  }

  /** Returns whether another rank has an LP. No worker may be asked about it then. */
  public boolean isAway(int lp) {
    return ranks.exists() && Rows.isAway(workers.getFirst().view().row(lp));
  }

  public SharedGlobals globals() {
    return globals;
  }

  public int size() {
    return workers.size();
  }

  public List<Worker> all() {
    return workers;
  }

  /** Adds up something over the workers. Any thread may do so with their counters. */
  public long sum(ToLongFunction<Worker> figure) {
    long sum = 0;
    for (Worker worker : workers) {
      sum += figure.applyAsLong(worker);
    }
    return sum;
  }

  /** Returns the totals of the committed events. Any thread may ask. */
  public EventTotals committed() {
    EventTotals all = new EventTotals();
    workers.forEach(worker -> all.add(worker.context().committed()));
    return all;
  }

  /** Returns how often an event has met another LP. */
  public long rendezvous() {
    return sum(worker -> worker.crossState().detection().total());
  }

  /** Adds up something over the workers of every rank. That is collective. */
  public long total(ToLongFunction<Worker> figure) {
    return ranks.sum(sum(figure));
  }

  /**
   * Makes the cut: commits all that precedes the earliest pending event, and undoes all the rest.
   * Then the simulation is only stocks and pending events.
   */
  public void settle() {
    timeWarpHasRun = true;
    List<TimeWarpLoop> loops = loops();
    loops.forEach(TimeWarpLoop::undoSuspended);
    quiesce(loops);
    Key cut = Key.LAST;
    for (TimeWarpLoop loop : loops) {
      cut = cut.min(loop.earliestKey());
    }
    cut = ranks.least(cut);
    for (TimeWarpLoop loop : loops) {
      loop.commitBelow(cut);
      loop.undoAll();
    }
    quiesce(loops);
    globals.endPhase();
    loops.forEach(TimeWarpLoop::endPhase);
    context.output().drain();
  }

  public List<TimeWarpLoop> loops() {
    return workers.stream().map(Worker::timeWarp).toList();
  }

  private void quiesce(List<TimeWarpLoop> loops) {
    boolean traffic = true;
    while (traffic) {
      traffic = false;
      for (TimeWarpLoop loop : loops) {
        traffic |= loop.exchange();
      }
      traffic = traffic || ranks.exchange();
    }
  }

  /** Frees every log. A cut leaves them in place, since most cuts touch only one LP. */
  void forgetAll() {
    for (int lp = 0; lp < lps(); lp++) {
      if (!isAway(lp)) {
        workerOf(lp).forget(lp);
      }
    }
  }

  /** Frees the logs that Time Warp has left, if it has run since the last call. */
  public void forgetTimeWarp() {
    if (timeWarpHasRun) {
      timeWarpHasRun = false;
      forgetAll();
    }
  }

  void forgetGroupsAndLogs() {
    workers.forEach(worker -> worker.groups().dissolve());
    forgetAll();
  }

  public int workerNumber(int lp) {
    return placement.workerOf(lp);
  }

  /** Returns the number of events that have yet to run. */
  public long pendingEvents() {
    return sum(worker -> worker.pending().live());
  }

  /** Returns the worker of one of this rank's LPs. */
  public Worker workerOf(int lp) {
    return workers.get(placement.workerOf(lp));
  }

  /** Returns the number of workers that LPs are placed on. They are the first ones. */
  public int inUse() {
    return inUse;
  }

  /** Returns those workers. */
  public List<Worker> used() {
    return workers.subList(0, inUse);
  }

  void setInUse(int number) {
    inUse = number;
  }

  GroupPlanner planner() {
    return planner;
  }

  public Placement placement() {
    return placement;
  }

  public RunContext context() {
    return context;
  }
}
