package org.weftsim.kernel.control;

import java.time.Duration;
import java.util.EnumSet;
import java.util.Set;
import org.weftsim.run.Mode;
import org.weftsim.run.StateLocation;

/**
 * What a controller is to choose from.
 *
 * @param modes some of the four, and at least one
 * @param firstLocation where the state is, or has to go for these modes
 * @param threads those that a parallel mode would use
 * @param longestWarmUp the longest that a parallel mode keeps to one thread for the JIT
 * @param mayDegrade whether events may run one by one where all of the modes lose to that
 * @param ranks their number, or zero in one process. They have no stamps, and one core is rank 0's.
 */
public record ControlRequest(
    Set<Mode> modes,
    StateLocation firstLocation,
    int threads,
    Duration longestWarmUp,
    boolean mayDegrade,
    int ranks) {
  boolean onRanks() {
    return ranks > 0;
  }

  boolean allowsBothLocations() {
    return modes.contains(Mode.PLAIN) && modes.size() > 1;
  }

  Set<Mode> stockModes() {
    Set<Mode> inStocks = EnumSet.copyOf(modes);
    inStocks.remove(Mode.PLAIN);
    return inStocks;
  }
}
