package org.weftsim.itests.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Sketch;
import org.weftsim.itests.ranks.Jobs;
import org.weftsim.itests.save.Saves;
import org.weftsim.model.Snapshot;
import org.weftsim.run.Mode;
import org.weftsim.run.Outcome;

@Timeout(120)
class DrainingTest {
  /** Each LP has an event at time 5, and may have one that never comes. */
  private static final CompiledModel FOREVER =
      new Sketch()
          .members("@Param(\"\") static boolean pending = true;")
          .fields("final Level busy = new Level();")
          .start(
              """
              busy.set(1); after(5, new Tick());
              if (pending) after(Double.POSITIVE_INFINITY, new Tick());
              """)
          .build("node = new Node(); new Node(); new Node();")
          .report("results.put(\"busy\", node.busy);")
          .compile();

  @Test
  void withNoEndTimeEventsAtInfinityAreNone() {
    List<Result> results = new ArrayList<>(Engines.sameAsPlainEveryWay(FOREVER.trial()));
    results.add(Jobs.checked(FOREVER.trial().workers(1), 2, 1));
    for (Mode mode : Mode.values()) {
      results.add(FOREVER.trial().mode(mode).run(Engines.parallel()));
    }
    for (Result result : results) {
      assertThat(result.observed()).startsWith("DRAINED at 5.0 after 3 events");
      assertThat(result.outcome().results().get("busy"))
          .isEqualTo(new Snapshot.TimeAverage(5, 1, 0, 1, 1));
      assertThat(result.outcome().drainedEarly()).isFalse();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anEventAtInfinityKeepsARunFromDrainingEarly(boolean pending) {
    List<Result> results =
        new ArrayList<>(
            Engines.sameAsPlainEveryWay(FOREVER.trial().set("pending", pending).until(20)));
    results.add(FOREVER.trial().set("pending", pending).until(20).plain());
    for (Result result : results) {
      assertThat(result.outcome().endTime()).isEqualTo(pending ? 20 : 5);
      assertThat(result.outcome().drainedEarly()).isEqualTo(!pending);
    }
  }

  @Test
  void theSaveOfSuchARunKeepsThoseEvents(@TempDir Path folder) {
    Result last =
        new Saves(FOREVER, folder.resolve("s"))
            .relay(20, new double[] {Double.POSITIVE_INFINITY}, Saves.Way.THREADS, Saves.Way.PLAIN);
    assertThat(last.outcome().reason()).isEqualTo(Outcome.Reason.UNTIL);
  }
}
