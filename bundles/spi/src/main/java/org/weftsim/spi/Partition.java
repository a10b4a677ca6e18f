package org.weftsim.spi;

import org.osgi.annotation.versioning.ProviderType;

/**
 * The LPs of one worker. Each has an <em>index</em>, from 0 up, so a plugin can keep what it knows
 * of them in arrays.
 */
@ProviderType
public interface Partition extends Clock, Metered {
  /** Returns the number of LPs. */
  int size();
}
