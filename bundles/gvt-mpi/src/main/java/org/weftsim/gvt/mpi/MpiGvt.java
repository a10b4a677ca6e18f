package org.weftsim.gvt.mpi;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.weftsim.spi.Gvt;
import org.weftsim.spi.GvtAgent;
import org.weftsim.spi.Plugin;
import org.weftsim.spi.Simulation;
import org.weftsim.spi.internal.RankGvt;
import org.weftsim.spi.internal.RankLink;

/**
 * Finds GVT in waves up and down a tree of ranks. A run on ranks always uses these, over whichever
 * plugin holds the rounds within each rank.
 */
@Component(property = "service.ranking:Integer=-10")
@Plugin(name = "mpi", help = "counts the messages in flight between ranks; always at work on ranks")
public final class MpiGvt implements Gvt, RankGvt {
  /** Creates the plugin. */
  public MpiGvt() {}

  @Override
  public List<GvtAgent> open(Simulation simulation) {
    LocalRounds rounds = new LocalRounds(simulation.workers());
    return Stream.generate(rounds::newAgent).limit(simulation.workers()).toList();
  }

  @Override
  public List<GvtAgent> span(List<GvtAgent> local, RankLink link) {
    MatternWaves waves = new MatternWaves(link, local.size());
    List<GvtAgent> agents = new ArrayList<>();
    for (GvtAgent each : local) {
      agents.add(new SpanningAgent(waves, each, agents.isEmpty()));
    }
    return agents;
  }
}
