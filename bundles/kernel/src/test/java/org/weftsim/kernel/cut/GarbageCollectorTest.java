package org.weftsim.kernel.cut;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.weftsim.kernel.fake.OnStateThread;
import org.weftsim.kernel.fake.ScriptedProgram;
import org.weftsim.kernel.fake.ScriptedRun;
import org.weftsim.memory.Stock;

@ExtendWith(OnStateThread.class)
class GarbageCollectorTest {
  /** Makes garbage until a collection is wanted, has that made, and returns the kilobytes. */
  private static int cycle(ScriptedRun run, GarbageCollector collector) {
    Stock view = run.workers().all().getFirst().view();
    view.bind(0);
    int kilobytes = 0;
    for (; !collector.isWanted(); kilobytes += 16) {
      view.allocate(16 << 10);
    }
    collector.reclaim(false);
    return kilobytes;
  }

  @Test
  void collectionsWhoseCutsUndoMuchBecomeRarerUntilMemoryIsTooShort() {
    try (ScriptedRun run = new ScriptedRun(new ScriptedProgram(1), 1)) {
      GarbageCollector collector =
          new GarbageCollector(
              run.workers(), new Lockstep(run.workers().context().signals()), false);
      int first = cycle(run, collector);
      assertThat(collector.spaceCuts(0.05)).isFalse();
      cycle(run, collector);
      assertThat(cycle(run, collector)).isEqualTo(first);

      int cycles = 0;
      for (; !collector.spaceCuts(0.9) && cycles < 20; cycles++) {
        cycle(run, collector);
      }
      assertThat(cycles).isBetween(4, 6);
      assertThat(cycle(run, collector)).isGreaterThan(16 * first);
    }
  }
}
