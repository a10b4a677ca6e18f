package org.weftsim.itests.plugins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.weftsim.itests.plugins.FaultyRun.assertBlamed;
import static org.weftsim.itests.plugins.FaultyRun.chaos;

import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Trial;
import org.weftsim.run.Role;
import org.weftsim.spi.Gvt;
import org.weftsim.spi.GvtAgent;
import org.weftsim.spi.GvtWorker;
import org.weftsim.spi.Key;

@Timeout(120)
class GvtMistakesTest {
  private static Result run(Trial trial, Consumer<GvtWorker> poll) {
    GvtAgent agent =
        worker -> {
          poll.accept(worker);
          return true;
        };
    Gvt gvt = simulation -> Collections.nCopies(simulation.workers(), agent);
    return FaultyRun.of(trial, Role.GVT, gvt);
  }

  private static void assertRefused(Consumer<GvtWorker> poll, String mistake) {
    for (Trial trial : List.of(chaos(), chaos().check(1))) {
      assertBlamed(run(trial, poll).failure(), Role.GVT, "poll", mistake);
    }
  }

  @Test
  void aGvtThatNoRoundHasReachedIsRefused() {
    assertRefused(worker -> worker.commit(Key.LAST), "is no GVT");
    assertRefused(worker -> worker.commit(new Key(Double.NaN, 0, 0, 0)), "is no GVT");
    assertRefused(worker -> worker.commit(null), "GvtWorker.commit: the GVT is null");
  }

  @Test
  void oneWorkersReportIsNoGvt() {
    assertBlamed(
        run(chaos().check(1), worker -> worker.commit(worker.report())).failure(),
        Role.GVT,
        "poll",
        "one report from every worker");
  }

  @Test
  void catchingTheRefusalDoesNotHideIt() {
    assertRefused(
        worker -> {
          try {
            worker.commit(Key.LAST);
          } catch (RuntimeException swallowed) {
            // That is the mistake.
          }
        },
        "is no GVT");
  }

  @Test
  void anAgentCannotUseAnotherWorker() {
    AtomicReference<GvtWorker> first = new AtomicReference<>();
    assertRefused(
        worker -> first.updateAndGet(kept -> kept == null ? worker : kept).report(),
        "GvtWorker.report is used outside the call that it serves");
  }

  @Test
  void reportsOutOfTurnAndAStaleGvtDoNoHarm() {
    for (Trial trial : List.of(chaos(), chaos().check(1))) {
      Result result =
          run(
              trial,
              worker -> {
                worker.report();
                worker.report();
                worker.commit(Key.FIRST);
              });
      assertThat(result.observed()).isEqualTo(trial.plain().observed());
    }
  }

  @Test
  void tooFewAgentsAreRefused() {
    Gvt gvt = _ -> List.of(_ -> true);
    assertBlamed(
        FaultyRun.of(chaos(), Role.GVT, gvt).failure(), Role.GVT, "open", "1 agents for 2 workers");
  }
}
