package org.weftsim.report;

import static java.io.OutputStream.nullOutputStream;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.weftsim.run.Outcome;
import org.weftsim.run.Settings;
import org.weftsim.run.Timeline;

class AdviceTest {
  private static final long EVENTS = 1_000_000;
  private static final long MEMORY = 1 << 30;

  private final Timeline timeline = new Timeline(0);

  @Test
  void aSmoothRunGetsNoAdvice() throws Exception {
    Outcome.GlobalState rare =
        new Outcome.GlobalState(9, List.of(new Outcome.Contention("M.total", 9)));
    assertThat(advice(Map.of("rollbacks", 10L, "undoneEvents", 20L, "globals", rare)))
        .singleElement()
        .asString()
        .startsWith("Nothing stands out");
  }

  @Test
  void muchUndoneWorkNamesTheStaticTheClassesAndTheLp() throws Exception {
    timeline.blame(
        List.of(new Timeline.Culprit(7, "Hub", 100, EVENTS / 2)),
        List.of(new Timeline.Route("Hub", "Leaf", 100, EVENTS / 2)));
    Outcome.GlobalState hot =
        new Outcome.GlobalState(9, List.of(new Outcome.Contention("M.total", 40_000)));
    assertThat(advice(Map.of("rollbacks", 100_000L, "undoneEvents", EVENTS, "globals", hot)))
        .satisfiesExactly(
            line -> assertThat(line).contains("M.total", "40.0% of the rollbacks"),
            line -> assertThat(line).startsWith("50.0% of the events that ran were undone"),
            line -> assertThat(line).contains("late to Leaf from Hub"),
            line -> assertThat(line).startsWith("Hub 7 alone causes 50.0%"));
  }

  @Test
  void eachOtherObstacleGetsItsRemedy() throws Exception {
    Outcome.CrossState waits =
        new Outcome.CrossState(EVENTS, EVENTS, 0, List.of(new Outcome.Meeting(3, 4, EVENTS)));
    timeline.nameLps(lp -> Optional.of(lp == 3 ? "a.Shop$Till" : "Bank"));
    assertThat(advice(Map.of("crossState", waits)).getFirst()).contains("Till 3 and Bank 4");
    assertThat(advice(Map.of("peakBytes", MEMORY)).getFirst()).contains("Raise --memory");
    assertThat(advice(Map.of("modes", new Outcome.Modes(EVENTS, 0, 0, 0))).getFirst())
        .contains("one by one", "more work in each event");
    assertThat(advice(Map.of("deferredEvents", EVENTS)).getFirst()).contains("speculatively");
    assertThat(advice(Map.of("checkpoints", 1L, "checkpointBytes", MEMORY)).getFirst())
        .contains("--checkpoint incremental");
  }

  /** Returns the advice for a run whose counts differ from a sequential one's in some. */
  private List<String> advice(Map<String, Object> counts) throws ReflectiveOperationException {
    RecordComponent[] components = Outcome.Stats.class.getRecordComponents();
    Object[] values = new Object[components.length];
    Class<?>[] types = new Class<?>[components.length];
    for (int i = 0; i < values.length; i++) {
      Object usual = components[i].getAccessor().invoke(Outcome.Stats.onHeap(1));
      values[i] = counts.getOrDefault(components[i].getName(), usual);
      types[i] = components[i].getType();
    }
    Outcome.Stats stats = Outcome.Stats.class.getConstructor(types).newInstance(values);
    Settings settings =
        new Settings(
            Map.of(),
            OptionalDouble.empty(),
            1,
            OptionalInt.empty(),
            OptionalLong.empty(),
            MEMORY,
            Map.of(),
            nullOutputStream(),
            nullOutputStream());
    Outcome outcome = new Outcome(EVENTS, 0, 1, 1, Outcome.Reason.UNTIL, Map.of(), 10, stats);
    return Advice.of(settings, outcome, timeline);
  }
}
