package org.weftsim.itests.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Trial;
import org.weftsim.kernel.plugin.Provider;
import org.weftsim.kernel.run.ParallelEngine;
import org.weftsim.run.Outcome;
import org.weftsim.run.Plan;
import org.weftsim.run.Role;
import org.weftsim.run.Run;
import org.weftsim.run.Settings;
import org.weftsim.run.StateLocation;
import org.weftsim.run.Steering;
import org.weftsim.saving.sparse.SparseSaving;
import org.weftsim.spi.Saving;

@Timeout(120)
class SteeringTest {
  private static final CompiledModel CHAOS = CompiledModel.ofResource("kernel/Chaos.java");
  private static final double END = Double.POSITIVE_INFINITY;

  private final ParallelEngine engine = Engines.parallel();
  private final Trial trial = CHAOS.trial().set("lps", 16).set("words", 400).until(600).workers(2);
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  private Run start(Plan plan) {
    Settings settings = trial.settings(out, OutputStream.nullOutputStream()).with(plan);
    return engine.start(CHAOS.load(StateLocation.STOCKS), settings);
  }

  private Run startPaused() {
    return start(new Plan(List.of(), true));
  }

  private Outcome awaitThePlainResult(Run run) {
    Outcome outcome = run.await();
    Result plain = trial.plain();
    assertThat(outcome.digest()).isEqualTo(plain.outcome().digest());
    assertThat(outcome.results()).isEqualTo(plain.outcome().results());
    assertThat(out.toString(StandardCharsets.UTF_8)).isEqualTo(plain.out());
    return outcome;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void plannedSwapsOfEveryRoleChangeNothing(boolean checked) {
    if (checked) {
      trial.workers(3).check(7);
    }
    List<Plan.Swap> swaps = new ArrayList<>();
    for (int lap = 0; lap < 5; lap++) {
      for (Role role : Role.values()) {
        for (String name : Engines.names(role)) {
          swaps.add(new Plan.Swap(5.5 * swaps.size(), role.word(), name));
        }
      }
    }
    Outcome.Stats stats = awaitThePlainResult(start(new Plan(swaps, false))).stats();
    assertThat(stats.swaps()).isGreaterThanOrEqualTo(5 * 8 - 4);
    if (checked) {
      assertThat(stats.rollbacks()).isPositive();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aPauseShowsJustWhatARunToThatTimeWouldEndWith(int workers) throws InterruptedException {
    trial.workers(workers);
    Run run = startPaused();
    Steering steering = run.steering().orElseThrow();
    assertThat(steering.awaitHalt().pendingEvents()).isZero();

    steering.runTo(100);
    Steering.Status status = steering.awaitHalt();
    Result shorter = CHAOS.trial().set("lps", 16).set("words", 400).until(100).plain();
    assertThat(status.activity()).isEqualTo(Steering.Activity.PAUSED);
    assertThat(status.time()).isEqualTo(100);
    assertThat(status.events()).isEqualTo(shorter.outcome().events());
    assertThat(out.toString(StandardCharsets.UTF_8)).isEqualTo(shorter.out());
    long seen = 0;
    for (int lp = 0; lp < status.lps(); lp++) {
      seen += Long.parseLong(steering.inspect(lp).fields().get("events"));
    }
    assertThat(seen).isEqualTo(status.events());
    assertThatThrownBy(() -> steering.inspect(16)).hasMessageContaining("no LP 16");

    steering.runTo(END);
    awaitThePlainResult(run);
    assertThat(steering.awaitHalt().activity()).isEqualTo(Steering.Activity.ENDED);
    assertThatThrownBy(steering::pause).hasMessageContaining("has ended");
  }

  @ParameterizedTest
  @EnumSource(Role.class)
  void aRunWithoutAPluginWaitsForOne(Role role) throws InterruptedException {
    Run run = startPaused();
    Steering steering = run.steering().orElseThrow();
    steering.runTo(200);
    steering.awaitHalt();
    List<Provider> providers = engine.catalog().providers(role);
    providers.forEach(provider -> engine.catalog().remove(role, provider.service()));

    steering.runTo(END);
    Steering.Status status = steering.awaitHalt();
    assertThat(status.activity()).isEqualTo(Steering.Activity.WAITING);
    assertThat(status.lacking()).containsExactly(role.word());

    engine.catalog().add(providers.getFirst());
    assertThat(awaitThePlainResult(run).stats().swaps()).isPositive();
  }

  @Test
  void theConfigurationReachesARunUnderWay() throws InterruptedException {
    Run run = startPaused();
    Steering steering = run.steering().orElseThrow();
    steering.runTo(200);
    assertThat(steering.awaitHalt().plugins()).containsEntry("checkpoint", "auto");
    engine.configure(Map.of("checkpoint", "incremental"));
    assertThat(steering.runTo(END).plugins()).containsEntry("checkpoint", "incremental");
    assertThat(awaitThePlainResult(run).stats().swaps()).isEqualTo(1);
  }

  @Test
  void swapsAtAnyMomentLeakNoNativeMemory() throws InterruptedException {
    trial.until(3000).memory(6 << 20);
    Run run = startPaused();
    Steering steering = run.steering().orElseThrow();
    List<String> names = Engines.names(Role.CHECKPOINT);
    for (int swap = 0; swap < 300; swap++) {
      steering.runTo(9.0 * (swap + 1));
      String name = names.get(swap % names.size());
      assertThat(steering.choose("checkpoint", name).plugins()).containsEntry("checkpoint", name);
      steering.awaitHalt();
    }
    steering.runTo(END);
    assertThat(awaitThePlainResult(run).stats().swaps()).isGreaterThanOrEqualTo(299);
  }

  @Test
  void aPluginThatRefusesItsSettingsIsPassedOverInMidRun() throws InterruptedException {
    Saving mistuned = new SparseSaving(Map.of("sparse.interval", "often"));
    engine.catalog().add(new Provider(Role.SAVING, "mistuned", 0, mistuned));
    Run run = startPaused();
    Steering steering = run.steering().orElseThrow();
    steering.runTo(200);
    steering.awaitHalt();
    assertThat(steering.choose("saving", "mistuned").plugins()).containsEntry("saving", "auto");
    steering.runTo(END);
    awaitThePlainResult(run);
  }

  @Test
  void aPausedRunCanBeInterrupted() throws InterruptedException {
    Run run = startPaused();
    run.steering().orElseThrow().awaitHalt();
    run.interrupt();
    assertThatThrownBy(run::await).hasMessage("interrupted");
  }
}
