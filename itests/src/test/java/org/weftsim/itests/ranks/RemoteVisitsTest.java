package org.weftsim.itests.ranks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Sketch;
import org.weftsim.itests.harness.Trial;
import org.weftsim.itests.kernel.Engines;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.event.Visit;
import org.weftsim.memory.Heap;
import org.weftsim.memory.Pool;
import org.weftsim.memory.WovenProgram;
import org.weftsim.run.StateLocation;

/** Which visits from other ranks belong together. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RemoteVisitsTest {
  private static Trial ring(int lps, String on) {
    return new Sketch()
        .members("static Node[] all;")
        .build("all = new Node[%d]; Arrays.setAll(all, i -> new Node());".formatted(lps))
        .fields("long sum = 1;")
        .start("after(random().nextDouble(), new Tick());")
        .on(on + " after(random().nextDouble(), event);")
        .report("for (Node each : all) say(each.sum);")
        .trial();
  }

  /** It takes threads, since the cuts that {@code --check} makes unasked would end a livelock. */
  @Test
  void anEventVisitsSeveralMembersOfAGroupOnAnotherRank() {
    String on =
        "sum += all[id() ^ 1].sum++;"
            + " if (random().nextInt(40) == 0) sum += all[id() ^ 2].sum++ + all[id() ^ 3].sum++;";
    Trial trial = ring(4, on).until(1500).workers(1).plugin("sync", "glp");
    Map<String, Integer> eager = Map.of("glp.dependency", 1, "glp.cost", 0);
    Result result = Jobs.run(trial, Loopback.connect(2), Engines.tuned(eager));
    assertThat(result.observed()).isEqualTo(trial.plain().observed());
    assertThat(result.failed()).isEmpty();
    Result checked = Jobs.checked(trial.until(300), 2, 1, Engines.tuned(eager));
    assertThat(checked.observed()).isEqualTo(trial.plain().observed());
    assertThat(checked.outcome().stats().sharing().groups()).isPositive();
  }

  /** Ranks give their events the same numbers, and workers their executions the same marks. */
  @Test
  void visitsFromDifferentWorkersAreNeverOfOneEvent() {
    WovenProgram program = (WovenProgram) new Sketch().compile().load(StateLocation.STOCKS);
    int statics = program.staticsType();
    try (Heap heap = new Heap(4 << 20, program.shapes(), statics, program.rootBytes(statics))) {
      Pool pool = heap.newView().pool();
      long event = Slot.allocate(pool, 1, 0, Long.BYTES);
      Slot.clearSent(event);
      long own = Visit.create(pool, event, 0, 3, 1);
      long sibling = Visit.create(pool, event, 0, 3, 2);
      long foreign = Visit.create(pool, event, 1, 3, 2);

      assertThat(Visit.areSiblings(own, sibling)).isTrue();
      assertThat(Visit.areSiblings(own, foreign)).isFalse();
      assertThat(Visit.isOf(own, 0, pool.numberOf(event))).isTrue();
      assertThat(Visit.isOf(foreign, 0, pool.numberOf(event))).isFalse();
    }
  }
}
