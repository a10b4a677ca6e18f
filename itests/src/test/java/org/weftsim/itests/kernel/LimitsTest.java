package org.weftsim.itests.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.OutputStream;
import java.time.Duration;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Sketch;
import org.weftsim.kernel.run.ParallelEngine;
import org.weftsim.memory.Heap;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.memory.WovenProgram;
import org.weftsim.run.Outcome;
import org.weftsim.run.StateLocation;

/** The limits that docs/modelling.md states, and what lies below them. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LimitsTest {
  private static final long AMPLE = 4L << 30;

  @Test
  void theLpAfterTheLastIsRefusedWithTheLimit() {
    Sketch endless = new Sketch().build("while (true) node = new Node();");
    assertThat(Engines.run(endless.trial().memory(AMPLE)).failure())
        .hasMessageContainingAll("build()", "at most 16000000 LPs");
  }

  @Test
  void aStockPastItsLimitIsRefusedBeforeAnyMemoryIsTaken() {
    WovenProgram program = (WovenProgram) new Sketch().compile().load(StateLocation.STOCKS);
    try (Heap heap = new Heap(2 * AMPLE, program.shapes(), program.staticsType(), Long.BYTES)) {
      assertThatThrownBy(() -> heap.newView().allocate(AMPLE))
          .isInstanceOfSatisfying(OutOfRoom.class, full -> assertThat(full.stockLimit()).isTrue());
      assertThat(heap.peakBytes()).isLessThan(1 << 20);
    }
  }

  @Test
  void memoryGrowsLinearlyWithTheLps() {
    CompiledModel phold = CompiledModel.ofResource("examples/Phold.java");
    long[] peaks = new long[3];
    for (int i = 0; i < peaks.length; i++) {
      int lps = 200_000 << i;
      Outcome outcome = Engines.run(phold.trial().set("lps", lps).workers(1).until(2)).outcome();
      peaks[i] = outcome.stats().peakBytes();
    }
    // The first megabytes of the Java heap do not count, so the line does not pass through zero.
    assertThat((double) (peaks[2] - peaks[1]) / (peaks[1] - peaks[0])).isBetween(1.5, 2.2);
  }

  @Test
  void eightWorkersOnTwoCoresShareTwoThreads() {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    Set<Thread> workers = new HashSet<>();
    OutputStream usage =
        new OutputStream() {
          @Override
          public void write(int value) {}

          @Override
          public void flush() {
            Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("weft-worker"))
                .filter(thread -> !before.contains(thread))
                .forEach(workers::add);
          }
        };
    CompiledModel chaos = CompiledModel.ofResource("kernel/Chaos.java");

    Outcome outcome =
        Engines.equip(new ParallelEngine(2, Duration.ZERO), Map.of())
            .start(
                chaos.load(StateLocation.STOCKS),
                chaos.trial().set("lps", 16).workers(8).until(60).settings(usage, usage))
            .await();

    assertThat(outcome.stats().workers()).isEqualTo(8);
    assertThat(workers).hasSize(2);
  }
}
