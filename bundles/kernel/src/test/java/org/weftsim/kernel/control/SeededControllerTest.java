package org.weftsim.kernel.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.weftsim.run.Mode;
import org.weftsim.run.StateLocation;

class SeededControllerTest {
  private static FakeRun run(Set<Mode> modes, StateLocation first, long seed) {
    FakeRun run = new FakeRun(100, 1e6, 1e6, 1e6);
    run.length = 200;
    run.inWindows = 1e6;
    run.complete(new SeededController(run.request(modes, first), run, seed), first);
    return run;
  }

  @ParameterizedTest
  @EnumSource
  void everySeedHandsAShortRunOverInBothDirections(StateLocation first) {
    for (long seed = 0; seed < 100; seed++) {
      FakeRun run = run(FakeRun.ALL, first, seed);
      assertThat(run.handOvers).as("seed %d", seed).isBetween(2, 6);
      assertThat(run.steps).isEqualTo(run(FakeRun.ALL, first, seed).steps);
    }
  }

  @Test
  void itKeepsToTheModesThatItIsGiven() {
    Set<Mode> parallel = EnumSet.of(Mode.WINDOW, Mode.TIMEWARP);
    Set<Mode> used = EnumSet.noneOf(Mode.class);
    for (long seed = 0; seed < 100; seed++) {
      used.addAll(run(parallel, StateLocation.STOCKS, seed).eventsByMode.keySet());
    }
    assertThat(used).isEqualTo(parallel);
  }
}
