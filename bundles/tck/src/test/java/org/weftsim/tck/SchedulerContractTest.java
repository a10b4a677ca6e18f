package org.weftsim.tck;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.weftsim.spi.Agenda;
import org.weftsim.spi.Events;
import org.weftsim.spi.Schedule;
import org.weftsim.spi.Scheduler;
import org.weftsim.spi.Simulation;

/** The suite passes a simple plugin, and fails it for each flaw that is put in. */
class SchedulerContractTest {
  enum Flaw {
    NONE(""),
    OVERFLOWS_PLACEMENT("is on worker"),
    IGNORES_TIES("lowest key"),
    LOSES_INFINITE_TIMES("did not show every event"),
    RUNS_AT_THE_HORIZON("the horizon is"),
    EMPTY_BATCH("at least one"),
    WAITS_FOR_EVER("no worker gets one");

    final String complaint;

    Flaw(String complaint) {
      this.complaint = complaint;
    }
  }

  @ParameterizedTest
  @EnumSource(Flaw.class)
  void findsEachFlaw(Flaw flaw) {
    SchedulerContract contract =
        new SchedulerContract() {
          @Override
          protected Scheduler plugin() {
            return simulation -> schedule(simulation, flaw);
          }
        };
    Verdict.assertComplaint(
        flaw.complaint,
        contract::everyLpGetsAWorker,
        contract::agendaLosesNothingAndKnowsItsEarliest,
        contract::slowestWorkerAlwaysGetsToRun,
        contract::agendasRunBesideEachOther);
  }

  private static Schedule schedule(Simulation simulation, Flaw flaw) {
    return new Schedule() {
      @Override
      public int workerOf(int lp) {
        return flaw == Flaw.OVERFLOWS_PLACEMENT
            ? lp * simulation.workers() / simulation.lps()
            : lp % simulation.workers();
      }

      @Override
      public Agenda agenda(int worker, Events events) {
        return new Sorted(events, flaw, simulation.workers());
      }
    };
  }

  private static final class Sorted implements Agenda {
    private record Entry(int event, double time) {}

    private final PriorityQueue<Entry> queue;
    private final Flaw flaw;
    private final int workers;

    Sorted(Events events, Flaw flaw, int workers) {
      this.flaw = flaw;
      this.workers = workers;
      Comparator<Entry> byKey =
          (a, b) ->
              Boolean.compare(
                  events.precedes(b.event(), a.event()), events.precedes(a.event(), b.event()));
      this.queue =
          new PriorityQueue<>(
              flaw == Flaw.IGNORES_TIES ? Comparator.comparingDouble(Entry::time) : byKey);
    }

    @Override
    public void add(int event, double time) {
      if (flaw != Flaw.LOSES_INFINITE_TIMES || Double.isFinite(time)) {
        queue.add(new Entry(event, time));
      }
    }

    @Override
    public int earliest() {
      return queue.isEmpty() ? Events.NONE : queue.element().event();
    }

    @Override
    public void removeEarliest() {
      queue.remove();
    }

    @Override
    public void removeIf(IntPredicate test) {
      queue.removeIf(entry -> test.test(entry.event()));
    }

    @Override
    public int beginBatch() {
      return flaw == Flaw.EMPTY_BATCH ? Math.min(8, queue.size()) : 8;
    }

    @Override
    public int next(double horizon) {
      double limit = flaw == Flaw.RUNS_AT_THE_HORIZON ? Math.nextUp(horizon) : horizon;
      if (flaw == Flaw.WAITS_FOR_EVER && workers > 1) {
        limit = 10;
      }
      return queue.isEmpty() || queue.element().time() >= limit
          ? Events.NONE
          : queue.remove().event();
    }
  }
}
