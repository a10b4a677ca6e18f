package org.weftsim.spi;

import org.osgi.annotation.versioning.ProviderType;

/** A run, as a plugin that serves all of its workers sees it. */
@ProviderType
public interface Simulation extends Clock {
  /** Returns the number of LPs. */
  int lps();

  /** Returns the number of workers, which may be more than that of the LPs. */
  int workers();
}
