package org.weftsim.kernel.cut;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import org.weftsim.kernel.lp.LpControlBlock;
import org.weftsim.kernel.lp.LpCounters;
import org.weftsim.kernel.lp.Placement;
import org.weftsim.kernel.plugin.Provider;
import org.weftsim.memory.Rows;
import org.weftsim.spi.Clock;
import org.weftsim.spi.Partition;
import org.weftsim.spi.Schedule;
import org.weftsim.spi.Scheduler;

/** Puts the LPs on the workers, with their pending events. That happens only at a cut. */
final class Partitioner {
  private final Workers workers;
  private final EventsInTransit inTransit = new EventsInTransit();
  private final int[] partitionSizes;
  private boolean movable;
  private long moves;

  Partitioner(Workers workers) {
    this.workers = workers;
    this.partitionSizes = new int[workers.size()];
  }

  Partition partition(int worker) {
    return new WorkerPartition(partitionSizes[worker], workers);
  }

  /** Returns whether the scheduler lets LPs move. */
  boolean isMovable() {
    return movable;
  }

  /** Returns how often an LP has moved, to share the load or to join a group. */
  long moves() {
    return moves;
  }

  /** Takes all that the workers keep for their LPs. */
  void vacate() {
    workers.forgetGroupsAndLogs();
    workers.all().forEach(worker -> inTransit.take(worker, _ -> true));
  }

  /** Places the LPs as a new scheduler says, after {@link #vacate}. */
  void placeBy(Provider plugin) {
    Schedule schedule =
        plugin.call(Scheduler.class, "open", scheduler -> scheduler.open(plugin.shown(workers)));
    movable = plugin.call(Scheduler.class, "allowsMoves", _ -> schedule.allowsMoves());
    for (Worker worker : workers.all()) {
      worker.pending().moveTo(plugin, schedule, worker.id());
    }
    place(
        lp ->
            workers.inUse() == 1
                ? 0
                : workerOf(plugin, schedule, workers.ranks().standIn(lp))
                    * workers.inUse()
                    / workers.size());
  }

  /** Moves LPs under the same scheduler. */
  void moveTo(Placement next) {
    workers.forgetGroupsAndLogs();
    BitSet losers = new BitSet();
    for (int lp = 0; lp < workers.lps(); lp++) {
      if (next.workerOf(lp) != workers.workerNumber(lp)) {
        losers.set(workers.workerNumber(lp));
        moves++;
      }
    }
    losers.stream()
        .forEach(id -> inTransit.take(workers.all().get(id), lp -> next.workerOf(lp) != id));
    place(next::workerOf);
  }

  private void place(IntUnaryOperator workerOf) {
    Arrays.fill(partitionSizes, 0);
    workers.all().forEach(worker -> worker.runner().addUnfinished(-worker.runner().unfinished()));
    for (int lp = 0; lp < workers.lps(); lp++) {
      if (workers.isAway(lp)) {
        workers.placement().place(lp, workers.size());
        continue;
      }
      int id = workerOf.applyAsInt(lp);
      workers.placement().place(lp, id);
      Worker worker = workers.workerOf(lp);
      long row = worker.view().row(lp);
      LpControlBlock.setIndex(row, partitionSizes[id]++);
      worker.runner().addUnfinished(LpCounters.isFinished(Rows.base(row)) ? 0 : 1);
    }
    inTransit.giveAll(workers);
  }

  private int workerOf(Provider plugin, Schedule schedule, int lp) {
    int worker;
    try {
      worker = schedule.workerOf(lp);
    } catch (Throwable thrown) {
      throw plugin.blame("workerOf", thrown);
    }
    if (worker < 0 || worker >= workers.size()) {
      throw plugin.mistake(
          "workerOf",
          "it put LP %d on worker %d, and the workers are 0 to %d"
              .formatted(lp, worker, workers.size() - 1));
    }
    return worker;
  }

  private record WorkerPartition(int size, Clock clock) implements Partition {
    @Override
    public long nanoTime() {
      return clock.nanoTime();
    }
  }
}
