package org.weftsim.itests.plugins;

import static org.weftsim.itests.plugins.FaultyRun.assertBlamed;
import static org.weftsim.itests.plugins.FaultyRun.chaos;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weftsim.itests.harness.Trial;
import org.weftsim.run.Mode;
import org.weftsim.run.Role;
import org.weftsim.spi.Agenda;
import org.weftsim.spi.Events;
import org.weftsim.spi.Schedule;
import org.weftsim.spi.Scheduler;

@Timeout(120)
class SchedulerMistakesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          worker   | TIMEWARP   | workerOf   | on worker -1, and the workers are 0 to 1
          none     | TIMEWARP   | add        | Events.target: 0 is no event that this agenda holds
          index    | TIMEWARP   | next       | it gave -1, which is no event that it holds
          keeps    | SEQUENTIAL | add        | Events.precedes
          horizon  | TIMEWARP   | next       | and the horizon is 10.0
          batch    | TIMEWARP   | beginBatch | it returned 0
          ties     | SEQUENTIAL | earliest   | order equal times by Events.precedes
          loses    | SEQUENTIAL | removeIf   | has skipped or lost the rest
          twice    | SEQUENTIAL | removeIf   | twice
          stale    | SEQUENTIAL | removeIf   | which is no event that it holds
          skips    | SEQUENTIAL | removeIf   | it showed the test 0 of its
          """)
  void aMistakeIsNamedWithItsPluginAndCall(String mistake, Mode mode, String call, String text) {
    // With one worker no LP moves, so no removeIf takes events out before the end.
    int workers = mistake.equals("loses") || mistake.equals("twice") ? 1 : 2;
    Trial trial = chaos().mode(mode).workers(workers).until(10).check(1);
    if (mistake.equals("stale") || mistake.equals("skips")) {
      // A swap removes every event. At the end of a run they are only shown.
      trial.swap(5, "scheduler", "ltf");
    }
    Scheduler scheduler = simulation -> new ListSchedule(mistake, simulation.workers());
    assertBlamed(
        FaultyRun.of(trial, Role.SCHEDULER, scheduler).failure(), Role.SCHEDULER, call, text);
  }

  private record ListSchedule(String mistake, int workers) implements Schedule {
    @Override
    public int workerOf(int lp) {
      return mistake.equals("worker") ? -1 : lp % workers;
    }

    @Override
    public Agenda agenda(int worker, Events events) {
      return new ListAgenda(mistake, events);
    }
  }

  private static final class ListAgenda implements Agenda {
    private record Entry(int event, double time) {}

    private final String mistake;
    private final Events events;
    private final List<Entry> entries = new ArrayList<>();
    private int added;

    ListAgenda(String mistake, Events events) {
      this.mistake = mistake;
      this.events = events;
    }

    @Override
    public void add(int event, double time) {
      events.target(mistake.equals("none") ? Events.NONE : event);
      if (added++ > 0 || !mistake.equals("loses")) {
        entries.add(new Entry(event, time));
      }
      Comparator<Entry> byKey =
          (one, other) -> events.precedes(one.event(), other.event()) ? -1 : 1;
      entries.sort(mistake.equals("ties") ? Comparator.comparingDouble(Entry::time) : byKey);
    }

    @Override
    public int earliest() {
      return entries.isEmpty() ? Events.NONE : entries.getFirst().event();
    }

    @Override
    public void removeEarliest() {
      if (!mistake.equals("keeps")) {
        entries.removeFirst();
      }
    }

    @Override
    public void removeIf(IntPredicate test) {
      if (mistake.equals("twice") || mistake.equals("stale")) {
        var _ = test.test(earliest());
      }
      if (!mistake.equals("skips")) {
        entries.removeIf(entry -> test.test(entry.event()));
      }
    }

    @Override
    public int beginBatch() {
      return mistake.equals("batch") ? 0 : 4;
    }

    @Override
    public int next(double horizon) {
      if (entries.isEmpty()
          || (entries.getFirst().time() >= horizon && !mistake.equals("horizon"))) {
        return Events.NONE;
      }
      return mistake.equals("index") ? -1 : entries.removeFirst().event();
    }
  }
}
