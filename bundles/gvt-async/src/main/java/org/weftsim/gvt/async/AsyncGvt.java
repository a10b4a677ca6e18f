package org.weftsim.gvt.async;

import java.util.ArrayList;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.weftsim.jit.DontInline;
import org.weftsim.spi.Gvt;
import org.weftsim.spi.GvtAgent;
import org.weftsim.spi.GvtWorker;
import org.weftsim.spi.Plugin;
import org.weftsim.spi.Simulation;

/** Each worker reports when it next passes by, and goes on with its events meanwhile. */
@Component(property = "service.ranking:Integer=10")
@Plugin(name = "async", help = "computes GVT while every worker keeps running")
public final class AsyncGvt implements Gvt {
  /** Creates the plugin. */
  public AsyncGvt() {}

  @Override
  public List<GvtAgent> open(Simulation simulation) {
    Rounds rounds = new Rounds(simulation.workers());
    List<GvtAgent> agents = new ArrayList<>();
    for (int worker = 0; worker < simulation.workers(); worker++) {
      agents.add(new Agent(rounds, worker));
    }
    return agents;
  }

  private static final class Agent implements GvtAgent {
    private final Rounds rounds;
    private final int id;
    private long reported;
    private long committed;

    Agent(Rounds rounds, int id) {
      this.rounds = rounds;
      this.id = id;
    }

    @Override
    @DontInline
    public boolean poll(GvtWorker worker) {
      long phase = rounds.phase();
      if (Rounds.finished(phase) > committed) {
        // The result stays in place, for the next round cannot finish without this worker.
        committed = Rounds.finished(phase);
        worker.commit(rounds.result());
      }
      if (Rounds.begun(phase) > reported) {
        reported++;
        rounds.report(id, worker.report());
      } else if (committed == reported && worker.wantsRound()) {
        rounds.begin(phase);
        reported++;
        rounds.report(id, worker.report());
      }
      return true;
    }
  }
}
