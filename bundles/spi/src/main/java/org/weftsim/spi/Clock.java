package org.weftsim.spi;

import org.osgi.annotation.versioning.ProviderType;

/** The only source of wall time for a plugin. {@code --check} fakes it, so that a seed repeats. */
@ProviderType
public interface Clock {
  /** Returns nanoseconds since an arbitrary moment. */
  long nanoTime();
}
