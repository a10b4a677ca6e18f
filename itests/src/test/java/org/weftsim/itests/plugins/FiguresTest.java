package org.weftsim.itests.plugins;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Trial;
import org.weftsim.itests.kernel.Engines;
import org.weftsim.kernel.plugin.Provider;
import org.weftsim.kernel.run.ParallelEngine;
import org.weftsim.run.Mode;
import org.weftsim.run.Outcome;
import org.weftsim.run.PluginUse;
import org.weftsim.run.Role;
import org.weftsim.run.RunFailure;
import org.weftsim.run.StateLocation;
import org.weftsim.spi.Meters;
import org.weftsim.spi.Saving;

@Timeout(120)
class FiguresTest {
  private static final Map<String, Integer> HASTY =
      Map.of("glp.dependency", 1, "glp.cost", 0, "glp.life", 2);

  private static Trial meddlers() {
    return CompiledModel.ofResource("kernel/Meddlers.java")
        .trial()
        .set("lps", 12)
        .until(200)
        .workers(2)
        .mode(Mode.TIMEWARP);
  }

  private static ParallelEngine withCountingPolicy(String counter) {
    Saving counting =
        partition -> {
          Meters.Counter asked = partition.meters().counter(counter);
          Meters.Timer deciding = partition.meters().timer("deciding");
          return _ -> {
            deciding.stop(deciding.start());
            asked.add(2);
            return true;
          };
        };
    ParallelEngine engine = Engines.tuned(HASTY);
    engine.catalog().add(new Provider(Role.SAVING, "counting", 0, counting));
    return engine;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aPluginsOwnFiguresAgreeWithTheKernelsCounts(boolean checked) {
    Trial trial = meddlers().plugin("saving", "counting");

    Outcome outcome =
        Engines.sameAsPlain(checked ? trial.check(1) : trial, withCountingPolicy("asked"))
            .outcome();

    Map<String, Number> figures = outcome.plugins().figures();
    long calls = figures.get("saving.shouldLog.calls").longValue();
    assertThat(figures)
        .containsEntry("saving.counting.asked", 2 * calls)
        .containsEntry("saving.counting.deciding.calls", calls)
        .containsEntry("checkpoint.take.calls", outcome.stats().checkpoints());
  }

  @Test
  void theCallsOfEachRoleAreTimed() {
    PluginUse use =
        Engines.sameAsPlain(meddlers().check(1), Engines.tuned(HASTY)).outcome().plugins();

    for (String call :
        List.of(
            "scheduler.next",
            "gvt.poll",
            "checkpoint.restore",
            "saving.shouldLog",
            "ecs.agent",
            "sync.regroup",
            "grouplog.take")) {
      assertThat(use.figures()).containsKeys(call + ".calls", call + ".seconds");
    }
    assertThat(use.lineUp().names().keySet())
        .containsExactlyElementsOf(Stream.of(Role.values()).map(Role::word).toList());
  }

  @Test
  void aBadNameIsThePluginsMistake() {
    RunFailure failure =
        meddlers()
            .plugin("saving", "counting")
            .run(withCountingPolicy("raw bytes"), StateLocation.STOCKS)
            .failure();

    assertThat(failure)
        .hasMessageContainingAll("saving plugin 'counting'", "'raw bytes' is no name");
  }

  @Test
  void stretchesDivideTheRunAtItsSwapsAndAddUpToIt() {
    Trial trial =
        meddlers()
            .check(3)
            .swap(50, "saving", "counting")
            .swap(50, "checkpoint", "full")
            .swap(100, "saving", "sparse")
            .swap(150, "mode", "plain");

    Outcome outcome = trial.run(withCountingPolicy("asked")).outcome();

    List<PluginUse.Stretch> stretches = outcome.plugins().stretches();
    assertThat(stretches)
        .extracting(PluginUse.Stretch::from)
        .containsExactly(0.0, 50.0, 100.0, 150.0);
    assertThat(stretches)
        .extracting(each -> each.lineUp().names().get("saving"))
        .containsExactly("auto", "counting", "sparse", "sparse");
    assertThat(stretches)
        .extracting(each -> each.figures().containsKey("saving.counting.asked"))
        .containsExactly(false, true, false, false);
    assertThat(stretches.getLast().mode()).isEqualTo(Mode.PLAIN);
    assertThat(stretches.getFirst().events())
        .isEqualTo(meddlers().until(50).plain().outcome().events());
    assertThat(stretches.stream().mapToLong(PluginUse.Stretch::events).sum())
        .isEqualTo(outcome.events());
    assertThat(
            stretches.stream()
                .mapToLong(
                    each -> each.figures().getOrDefault("checkpoint.take.calls", 0).longValue())
                .sum())
        .isEqualTo(outcome.stats().checkpoints());
  }
}
