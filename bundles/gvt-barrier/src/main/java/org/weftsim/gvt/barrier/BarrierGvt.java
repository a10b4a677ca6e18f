package org.weftsim.gvt.barrier;

import java.util.List;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.weftsim.spi.Gvt;
import org.weftsim.spi.GvtAgent;
import org.weftsim.spi.GvtWorker;
import org.weftsim.spi.Plugin;
import org.weftsim.spi.Simulation;

/**
 * Holds each worker from the start of a round until its result. The GVT is then the freshest there
 * can be, and histories the shortest, at the price of waiting for the slowest worker.
 */
@Component
@Plugin(name = "barrier", help = "holds every worker for each round; keeps the least history")
public final class BarrierGvt implements Gvt {
  /** Creates the plugin. */
  public BarrierGvt() {}

  @Override
  public List<GvtAgent> open(Simulation simulation) {
    MinimumBarrier barrier = new MinimumBarrier(simulation.workers());
    return Stream.<GvtAgent>generate(() -> new Agent(barrier)).limit(simulation.workers()).toList();
  }

  /**
   * A report covers what its worker sent since the one before, however long ago that arrived. So a
   * stop at the barrier has two rounds, and the second covers only what the first set off.
   */
  private enum State {
    RUNNING,
    IN_FIRST_ROUND,
    IN_SECOND_ROUND
  }

  private static final class Agent implements GvtAgent {
    private final MinimumBarrier barrier;
    private State state = State.RUNNING;
    private long round;

    Agent(MinimumBarrier barrier) {
      this.barrier = barrier;
    }

    @Override
    public boolean poll(GvtWorker worker) {
      if (state == State.RUNNING) {
        if (barrier.isCalled() || worker.wantsRound()) {
          round = barrier.arrive(worker.report());
          state = State.IN_FIRST_ROUND;
        }
      } else if (barrier.hasFinished(round)) {
        worker.commit(barrier.result());
        if (state == State.IN_FIRST_ROUND) {
          round = barrier.arrive(worker.report());
          state = State.IN_SECOND_ROUND;
        } else {
          state = State.RUNNING;
        }
      }
      return state == State.RUNNING;
    }
  }
}
