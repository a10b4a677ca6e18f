package org.weftsim.kernel.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.weftsim.run.Role;
import org.weftsim.spi.Gvt;
import org.weftsim.spi.GvtAgent;
import org.weftsim.spi.GvtWorker;
import org.weftsim.spi.Key;
import org.weftsim.spi.Simulation;

class CheckedGvtAgentTest {
  private record Size(int lps, int workers, long nanoTime) implements Simulation {}

  /** Always wants a round, reports one time, and writes down its calls. */
  private record Waiting(double time, List<String> calls) implements GvtWorker {
    Waiting(double time) {
      this(time, new ArrayList<>());
    }

    @Override
    public boolean wantsRound() {
      return true;
    }

    @Override
    public Key report() {
      calls.add("report");
      return new Key(time, 0, 0, 0);
    }

    @Override
    public void commit(Key gvt) {
      calls.add("commit " + gvt.time());
    }
  }

  private final List<String> warnings = new ArrayList<>();

  private List<GvtAgent> open(GvtAgent agent) {
    Gvt gvt = _ -> Collections.nCopies(2, agent);
    return CheckedGvtAgent.open(
        new Provider(Role.GVT, "mine", 0, gvt), new Size(2, 2, 0), warnings::add);
  }

  @Test
  void aWorkerReportsOnceInARoundAndCommitsThatBeforeTheNext() {
    List<GvtAgent> agents = open(worker -> worker.report() != null);
    Waiting early = new Waiting(1);
    Waiting late = new Waiting(5);
    agents.get(1).poll(late);
    agents.get(1).poll(late);
    agents.get(0).poll(early);
    agents.get(1).poll(late);
    assertThat(late.calls()).containsExactly("report", "commit 1.0", "report");
  }

  @Test
  void aPluginThatHoldsNoRoundIsNamedOnceEveryWorkerHasWaitedLong() {
    for (GvtAgent agent : open(_ -> true)) {
      assertThat(warnings).isEmpty();
      Waiting worker = new Waiting(1);
      for (int i = 0; i < 3 * CheckedGvtAgent.POLLS_TO_STARVE; i++) {
        agent.poll(worker);
      }
    }
    assertThat(warnings).singleElement().asString().contains("'mine' completes no round");
  }
}
