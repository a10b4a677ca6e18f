package org.weftsim.spi;

import org.osgi.annotation.versioning.ProviderType;

/** A run, as a plugin that serves all of its workers sees it. */
@ProviderType
public interface Simulation extends Clock, Metered {
  /** Returns the number of LPs. */
  int lps();

  /** Returns the number of workers, which may be more than that of the LPs. */
  int workers();

  /**
   * Returns a recent time of the slowest other rank that sends events to this one, or infinity. The
   * workers are this rank's alone, so a bound on optimism should heed it. Any thread may ask.
   */
  default double timeElsewhere() {
    return Double.POSITIVE_INFINITY;
  }
}
