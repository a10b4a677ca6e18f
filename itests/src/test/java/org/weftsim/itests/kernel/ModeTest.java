package org.weftsim.itests.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.weftsim.itests.harness.Sketch;
import org.weftsim.itests.harness.Trial;
import org.weftsim.kernel.run.ParallelEngine;
import org.weftsim.run.Engine;
import org.weftsim.run.Outcome;

@Timeout(120)
@Tag("alone")
class ModeTest {
  private static Trial heavy() {
    return new Sketch()
        .members("static Node[] all;")
        .build("all = new Node[64]; Arrays.setAll(all, i -> new Node());")
        .fields("long sum; TimerId timer;")
        .start("after(random().nextDouble(), new Tick());")
        .on(
            "for (int i = 0; i < 20_000; i++) sum = sum * 31 + (sum >>> 7) + i;"
                + " cancel(timer); timer = after(1e9, event);"
                + " send(all[random().nextInt(64)], random().nextDouble(), event);")
        .report("results.put(\"sum\", Arrays.stream(all).mapToLong(n -> n.sum).sum());")
        .trial()
        .until(300);
  }

  private static Engine twoCores(Duration warmUp) {
    return Engines.equip(new ParallelEngine(2, warmUp), Map.of());
  }

  @Test
  void leftToItselfARunOfHeavyEventsStartsSequentiallyAndThenSpeculates() {
    Outcome outcome = Engines.sameAsPlain(heavy(), twoCores(Duration.ZERO)).outcome();
    assertThat(outcome.stats().workers()).isEqualTo(2);
    assertThat(outcome.stats().eventsAtCuts()).isBetween(1000L, outcome.events() - 1000);
    assertThat(outcome.stats().checkpoints()).isPositive();
  }

  @Test
  void choosingWorkersMakesARunSpeculateFromTheStart() {
    Trial trial = heavy().until(100).workers(2);
    Outcome outcome = Engines.sameAsPlain(trial, twoCores(Duration.ofMillis(50))).outcome();
    assertThat(outcome.stats().eventsAtCuts()).isLessThan(outcome.events() / 100);
    assertThat(outcome.stats().cuts()).isGreaterThan(1);
  }
}
