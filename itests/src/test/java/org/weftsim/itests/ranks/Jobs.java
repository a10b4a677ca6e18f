package org.weftsim.itests.ranks;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Trial;
import org.weftsim.itests.kernel.Engines;
import org.weftsim.mpi.MpiCluster;
import org.weftsim.run.Engine;
import org.weftsim.run.InProcessRanks;
import org.weftsim.run.Network;
import org.weftsim.run.ProgramSource;
import org.weftsim.run.StateLocation;

/** Runs trials on ranks within this process. */
public final class Jobs {
  private Jobs() {}

  /** Runs a trial on simulated ranks, in the hostile order that a seed stands for. */
  public static Result checked(Trial trial, int ranks, long seed) {
    return checked(trial, ranks, seed, Engines.parallel());
  }

  /** The same on a given engine. */
  public static Result checked(Trial trial, int ranks, long seed, Engine engine) {
    return run(trial.check(seed), new MpiCluster().simulate(ranks, seed), engine);
  }

  /** Runs a trial that has no {@code --check} on ranks whose workers each have a thread. */
  public static Result threaded(Trial trial, int ranks) {
    return run(trial, Loopback.connect(ranks), Engines.oversubscribed());
  }

  /** Runs a trial with one program on each network. */
  public static Result run(Trial trial, List<Network> networks, Engine engine) {
    Engine job =
        (first, settings) -> {
          Deque<ProgramSource> loaded = new ArrayDeque<>(List.of(first));
          return new InProcessRanks(
              networks,
              settings,
              own -> engine.start(loaded.isEmpty() ? trial.model().programs() : loaded.pop(), own));
        };
    return trial.run(job, StateLocation.STOCKS);
  }
}
