package org.weftsim.itests.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Sketch;
import org.weftsim.itests.kernel.Engines;
import org.weftsim.itests.ranks.Jobs;
import org.weftsim.itests.save.Saves;

@Timeout(120)
class BuildRandomTest {
  /** An enum's field is in no save, so it has to come out the same when it is initialized again. */
  private static final CompiledModel NETWORK =
      new Sketch()
          .members("enum Hop { HOP; final double delay = 1 + Build.random().nextDouble(); }")
          .fields("Node next;")
          .start("after(1, Hop.HOP);")
          .on("send(next, Hop.HOP.delay, event);")
          .build(
              """
              Node[] all = new Node[16];
              Arrays.setAll(all, i -> new Node());
              for (Node each : all) each.next = all[Build.random().nextInt(all.length)];
              """)
          .compile();

  @Test
  void theSeedDecidesTheNetworkInEveryEngine() {
    String first = Engines.sameAsPlainEveryWay(NETWORK.trial().until(20)).getFirst().observed();

    assertThat(Jobs.checked(NETWORK.trial().until(20).workers(1), 2, 1).observed())
        .isEqualTo(first);
    assertThat(NETWORK.trial().until(20).seed(2).plain().outcome().digest())
        .isNotEqualTo(NETWORK.trial().until(20).plain().outcome().digest());
  }

  @Test
  void aResumedRunHasTheSameNetwork(@TempDir Path folder) {
    new Saves(NETWORK, () -> NETWORK.trial().seed(5), folder.resolve("s"))
        .relay(20, new double[] {5, 10}, Saves.Way.PLAIN, Saves.Way.HOSTILE);
  }

  @Test
  void theStreamGoesOnFromCallToCallAndIsNoLps() {
    Sketch sketch = new Sketch().start("say(random().nextLong());");
    List<String> alone = sketch.trial().plain().lines();
    List<String> lines =
        sketch
            .build("new Node(); say(Build.random().nextLong()); say(Build.random().nextLong());")
            .trial()
            .plain()
            .lines();

    assertThat(lines).hasSize(3).doesNotHaveDuplicates().endsWith(alone.getFirst());
  }

  @Test
  void aDrawAfterBuildFailsWithTheFix() {
    String draw = "Build.random().nextInt();";
    for (Sketch sketch : List.of(new Sketch().start(draw), new Sketch().report(draw))) {
      assertThat(Engines.failsAsPlainEveryWay(sketch.trial()).getFirst().failure())
          .hasMessageContainingAll("only until build() ends", "an LP's random()");
    }
  }
}
