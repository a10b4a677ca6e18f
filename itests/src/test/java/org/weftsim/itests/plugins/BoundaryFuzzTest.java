package org.weftsim.itests.plugins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.weftsim.itests.plugins.FaultyRun.chaos;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Trial;
import org.weftsim.itests.kernel.Engines;
import org.weftsim.run.Mode;
import org.weftsim.run.Role;

/**
 * Spoils one call between the kernel and a bundled plugin, for each method in turn. The run must
 * give the result of {@code --plain}, or fail with the plugin's name. {@code
 * -Dweft.fuzz.rounds=100} tries more.
 */
@Timeout(1200)
class BoundaryFuzzTest {
  private static final int ROUNDS = Integer.getInteger("weft.fuzz.rounds", 3);

  @ParameterizedTest
  @CsvSource({
    "SCHEDULER, ltf, TIMEWARP, Events.prefetch",
    "SCHEDULER, ltf, WINDOW, IntPredicate.test",
    "SCHEDULER, sticky, SEQUENTIAL, Events.target",
    "GVT, async, TIMEWARP, GvtWorker.commit",
    "GVT, barrier, TIMEWARP, GvtWorker.commit",
    "CHECKPOINT, full, TIMEWARP, Stock.load",
    "CHECKPOINT, incremental, TIMEWARP, WriteObserver.beforeWrite",
    "SAVING, auto, TIMEWARP, SavingPolicy.rolledBack"
  })
  void aSpoiltCallIsHarmlessOrIsBlamedOnItsPlugin(Role role, String name, Mode mode, String hard)
      throws ClassNotFoundException {
    Trial trial = chaos().mode(mode).check(1).swap(20, "saving", "sparse");
    if (role == Role.SCHEDULER) {
      // The swap has the agendas show their events.
      trial.swap(25, "scheduler", "ltf");
    }
    Object expected = trial.plain().observed();
    Saboteur idle = Saboteur.idle();
    assertThat(run(trial, role, name, idle).observed()).isEqualTo(expected);
    assertThat(idle.calls()).containsKey(hard);

    SplittableRandom random = new SplittableRandom(List.of(name, mode.word()).hashCode());
    int blamed = 0;
    for (int round = 0; round < ROUNDS; round++) {
      for (Map.Entry<String, Integer> method : idle.calls().entrySet()) {
        int turn = random.nextInt(method.getValue());
        Saboteur saboteur = new Saboteur(method.getKey(), turn, random.split());
        Result result = run(trial, role, name, saboteur);
        String story = "call %d of %s %s".formatted(turn, method.getKey(), saboteur.deed());
        assertThat(saboteur.deed()).as(story).isNotNull();
        if (!result.observed().equals(expected)) {
          assertThat(result.observed().toString()).as(story).contains("plugin 'faulty' failed in");
          FaultyRun.assertBlamed(result.failure(), role, "", "failed in");
          blamed++;
        }
      }
    }
    assertThat(blamed).isPositive();
  }

  private static Result run(Trial trial, Role role, String name, Saboteur saboteur)
      throws ClassNotFoundException {
    Object sound =
        Engines.parallel().catalog().providers(role).stream()
            .filter(provider -> provider.name().equals(name))
            .findFirst()
            .orElseThrow()
            .service();
    return FaultyRun.of(trial, role, saboteur.wrap(sound, Class.forName(role.service())));
  }
}
