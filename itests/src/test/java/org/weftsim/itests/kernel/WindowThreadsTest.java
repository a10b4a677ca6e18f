package org.weftsim.itests.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.weftsim.itests.kernel.WindowTest.UNDONE_BY_CANCELS;
import static org.weftsim.itests.kernel.WindowTest.relay;

import java.time.Duration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Sketch;
import org.weftsim.itests.harness.Trial;
import org.weftsim.kernel.run.ParallelEngine;
import org.weftsim.run.Mode;
import org.weftsim.run.Outcome;

/** Windows on real threads. A named mode has every thread, whatever the clock says. */
@Timeout(180)
@Tag("alone")
class WindowThreadsTest {
  private static Outcome inWindows(Trial trial) {
    ParallelEngine twoCores =
        Engines.equip(new ParallelEngine(2, Duration.ZERO), WindowTest.NO_SHARING);
    Outcome outcome = Engines.sameAsPlain(trial.mode(Mode.WINDOW), twoCores).outcome();
    assertThat(outcome.stats().modes().timewarp()).isZero();
    return outcome;
  }

  /** Makes a window end at every multiple of a period, which it cannot pass. */
  private static Trial cutEvery(Trial trial, double period, double until) {
    for (int cut = 1; cut * period < until; cut++) {
      trial.swap(cut * period, "gvt", "async");
    }
    return trial.until(until);
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "full", "incremental"})
  void nearlyAllOfPholdRunsInWindowsThatLogThroughThePlugin(String checkpoint) {
    Trial phold = CompiledModel.ofResource("examples/Phold.java").trial().set("population", 4);
    Outcome outcome = inWindows(cutEvery(phold.plugin("checkpoint", checkpoint), 50, 200));
    assertThat(outcome.stats().modes().window()).isGreaterThan(outcome.events() * 9 / 10);
    assertThat(outcome.stats().checkpoints()).isGreaterThanOrEqualTo(4 * 1000);
    assertThat(outcome.stats().modes().oneCore()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"SHORT_DELAY", "PEER"})
  void threadsGoBackTogether(String spoiler) {
    Trial trial = relay(spoiler).set("lps", 64).set("tokens", 8).set("leisure", 100);
    Outcome.Windows windows =
        inWindows(cutEvery(trial.set("period", 400), 130, 900)).stats().windows();
    assertThat(windows.committed()).isGreaterThanOrEqualTo(3);
    assertThat(windows.undone()).isGreaterThan(UNDONE_BY_CANCELS);
  }

  @Test
  void onlyTheFirstCancelAbortsAWindow() {
    Trial trial =
        new Sketch()
            .members("static Node[] all;")
            .build("all = new Node[1024]; Arrays.setAll(all, i -> new Node());")
            .start("send(this, 1, new Tick());")
            .on(
                "if (now() > 20) cancel(after(3, event)); send(all[random().nextInt(1024)], 1 +"
                    + " random().nextDouble(), event);")
            .trial();
    Outcome.Windows windows = inWindows(cutEvery(trial, 10, 100)).stats().windows();
    assertThat(windows.undone()).isEqualTo(UNDONE_BY_CANCELS);
    assertThat(windows.committed()).isPositive();
  }
}
