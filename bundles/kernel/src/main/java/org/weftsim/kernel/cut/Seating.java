package org.weftsim.kernel.cut;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.weftsim.kernel.event.SlotEvents;
import org.weftsim.kernel.lp.Annex;
import org.weftsim.kernel.lp.Counters;
import org.weftsim.kernel.plugin.Provider;
import org.weftsim.kernel.worker.Placement;
import org.weftsim.kernel.worker.Worker;
import org.weftsim.memory.Rows;
import org.weftsim.spi.Agenda;
import org.weftsim.spi.Clock;
import org.weftsim.spi.Events;
import org.weftsim.spi.Partition;
import org.weftsim.spi.Schedule;
import org.weftsim.spi.Scheduler;

/** Puts the LPs on the workers, with their pending events. That happens only at a cut. */
final class Seating {
  private final Team team;
  private final Unplaced unplaced = new Unplaced();
  private final int[] partitionSizes;
  private boolean movable;
  private long moves;

  Seating(Team team) {
    this.team = team;
    this.partitionSizes = new int[team.workers()];
  }

  Partition partition(int worker) {
    return new Share(partitionSizes[worker], team);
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
    team.forgetGroupsAndLogs();
    team.members().forEach(worker -> unplaced.take(worker, _ -> true));
  }

  /** Seats the LPs as a new scheduler says, once they have vacated. */
  void seatBy(Provider plugin) {
    Schedule schedule = plugin.call(Scheduler.class, scheduler -> scheduler.open(team));
    movable = plugin.call(Scheduler.class, _ -> schedule.allowsMoves());
    for (Worker worker : team.members()) {
      Events events = new SlotEvents(worker.view());
      Agenda agenda = plugin.call(Scheduler.class, _ -> schedule.agenda(worker.id(), events));
      worker.pending().moveTo(agenda, plugin.name());
    }
    seat(lp -> team.inUse() == 1 ? 0 : workerOf(plugin, schedule, team.elsewhere().standIn(lp)));
  }

  /** Moves LPs under the same scheduler. */
  void moveTo(Placement next) {
    team.forgetGroupsAndLogs();
    BitSet losers = new BitSet();
    for (int lp = 0; lp < team.lps(); lp++) {
      if (next.workerOf(lp) != team.workerNumber(lp)) {
        losers.set(team.workerNumber(lp));
        moves++;
      }
    }
    losers.stream()
        .forEach(id -> unplaced.take(team.members().get(id), lp -> next.workerOf(lp) != id));
    seat(next::workerOf);
  }

  private void seat(IntUnaryOperator workerOf) {
    Arrays.fill(partitionSizes, 0);
    team.members().forEach(worker -> worker.runner().addUnfinished(-worker.runner().unfinished()));
    for (int lp = 0; lp < team.lps(); lp++) {
      if (team.isAway(lp)) {
        team.placement().place(lp, team.workers());
        continue;
      }
      int id = workerOf.applyAsInt(lp);
      team.placement().place(lp, id);
      Worker worker = team.workerOf(lp);
      long row = worker.view().row(lp);
      Annex.setIndex(row, partitionSizes[id]++);
      worker.runner().addUnfinished(Counters.isFinished(Rows.base(row)) ? 0 : 1);
    }
    unplaced.giveAll(team);
  }

  private int workerOf(Provider plugin, Schedule schedule, int lp) {
    try {
      return Objects.checkIndex(schedule.workerOf(lp), team.workers());
    } catch (RuntimeException | Error e) {
      throw plugin.blame(e);
    }
  }

  private record Share(int size, Clock clock) implements Partition {
    @Override
    public long nanoTime() {
      return clock.nanoTime();
    }
  }
}
