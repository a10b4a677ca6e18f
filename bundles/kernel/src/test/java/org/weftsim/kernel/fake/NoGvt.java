package org.weftsim.kernel.fake;

import java.util.List;
import java.util.stream.Stream;
import org.weftsim.spi.Gvt;
import org.weftsim.spi.GvtAgent;
import org.weftsim.spi.Simulation;
import org.weftsim.spi.internal.RankGvt;
import org.weftsim.spi.internal.RankLink;

/** Never holds a round and never holds a worker back, so that a test decides what commits. */
final class NoGvt implements Gvt, RankGvt {
  @Override
  public List<GvtAgent> open(Simulation simulation) {
    return Stream.<GvtAgent>generate(() -> _ -> true).limit(simulation.workers()).toList();
  }

  @Override
  public List<GvtAgent> span(List<GvtAgent> local, RankLink link) {
    return local;
  }
}
