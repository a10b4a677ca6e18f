package org.weftsim.spi;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/** The {@code gvt} role: finds the key below which no event can be undone. */
@ConsumerType
public interface Gvt {
  /**
   * Returns an agent for each worker, in their order. A cut voids every report, so the run opens
   * its plugin anew after each one.
   */
  List<GvtAgent> open(Simulation simulation);
}
