package org.weftsim.spi.internal;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;
import org.weftsim.spi.GvtAgent;

/** A {@code gvt} plugin that can also extend any other's rounds from one rank to all of them. */
@ConsumerType
public interface RankGvt {
  /** Returns an agent for each worker, given those that find the least key within this rank. */
  List<GvtAgent> span(List<GvtAgent> local, RankLink link);
}
