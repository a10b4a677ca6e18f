package org.weftsim.kernel.stamped;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.weftsim.jit.DontInline;
import org.weftsim.kernel.cut.Workers;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.lp.Placement;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Refs;
import org.weftsim.memory.Rows;
import org.weftsim.memory.Stock;
import org.weftsim.spi.Clock;
import org.weftsim.spi.Key;

/** What the workers of a stamped window share. It serves one window after another. */
final class StampedWindow {
  private final Placement placement;
  private final Clock clock;
  private final Tuning tuning;
  private final StampTable stamps;
  private final Standstill standstill;
  private final SharedAgenda[] agendas;
  private final List<UndoLog> logs;
  private final List<StampedCounts> counts;
  private final Lead lead;
  private final AtomicInteger idle = new AtomicInteger();

  /** All that precedes it can commit. It changes only in a standstill, like the lead. */
  private Key gvt = Key.FIRST;

  private long surveys;
  private long busiest;
  private boolean barred;
  private volatile boolean over;

  /**
   * Creates that of some workers.
   *
   * @throws OutOfRoom if there is no room for the stamps
   */
  StampedWindow(Workers workers, Tuning tuning) {
    Stock view = workers.all().getFirst().view();
    this.placement = workers.placement();
    this.clock = workers;
    this.tuning = tuning;
    this.stamps =
        new StampTable(
            view.pool(), workers.lps(), Rows.extent(view.row(Refs.GLOBALS)), tuning.mostEntries());
    this.standstill = new Standstill(workers.inUse());
    this.agendas = workers.used().stream().map(SharedAgenda::new).toArray(SharedAgenda[]::new);
    this.logs =
        workers.used().stream()
            .map(
                worker ->
                    new UndoLog(
                        worker.view().pool(), worker.context().committed(), tuning.mostLogBytes()))
            .toList();
    this.counts = Stream.generate(StampedCounts::new).limit(workers.inUse()).toList();
    this.lead = new Lead(workers.inUse(), tuning.leastLead());
  }

  /** Begins a window on the events before a key. */
  void begin(Key horizon) {
    for (SharedAgenda agenda : agendas) {
      agenda.begin(horizon);
    }
    lead.interrupt();
    idle.set(0);
    gvt = Key.FIRST;
    barred = false;
    over = false;
  }

  /**
   * While no event runs: finds the GVT, and ends the window if its event cannot run here. Returns
   * that event, or zero.
   */
  @DontInline
  long survey(Pool pool) {
    long first = 0;
    boolean firstIsBarred = true;
    for (SharedAgenda agenda : agendas) {
      long slot = agenda.earliest(pool);
      if (slot != 0 && (first == 0 || Slot.precedes(slot, first))) {
        first = slot;
        firstIsBarred = agenda.isBarred(slot);
      }
    }
    gvt = first == 0 ? Key.LAST : Slot.key(first);
    surveys++;
    long most = 0;
    for (StampedCounts each : counts) {
      most = Math.max(most, each.endRound());
    }
    busiest += most;
    lead.hear(
        new Lead.Sample(
            clock.nanoTime(),
            gvt.time(),
            sum(each -> each.executions),
            sum(each -> each.undone),
            sum(each -> each.conflicts),
            sum(each -> each.stolen)));
    barred = firstIsBarred;
    if (barred) {
      end();
    }
    return first;
  }

  /** Returns whether the last survey found no event that could run. */
  boolean isBarred() {
    return barred;
  }

  long surveys() {
    return surveys;
  }

  /** Returns the executions of the busiest worker, summed over the spans between surveys. */
  long busiest() {
    return busiest;
  }

  Key gvt() {
    return gvt;
  }

  double lead() {
    return lead.time();
  }

  /** Hears that a worker has run out of events, or found one again. */
  void setIdle(boolean now) {
    idle.addAndGet(now ? 1 : -1);
  }

  boolean areAllIdle() {
    return idle.get() == agendas.length;
  }

  void end() {
    over = true;
  }

  boolean isOver() {
    return over;
  }

  long sum(ToLongFunction<StampedCounts> count) {
    long sum = 0;
    for (StampedCounts each : counts) {
      sum += count.applyAsLong(each);
    }
    return sum;
  }

  int workers() {
    return agendas.length;
  }

  SharedAgenda agenda(int worker) {
    return agendas[worker];
  }

  SharedAgenda agendaOf(int lp) {
    return agendas[placement.workerOf(lp)];
  }

  List<UndoLog> logs() {
    return logs;
  }

  StampedCounts counts(int worker) {
    return counts.get(worker);
  }

  Placement placement() {
    return placement;
  }

  Tuning tuning() {
    return tuning;
  }

  StampTable stamps() {
    return stamps;
  }

  Standstill standstill() {
    return standstill;
  }
}
