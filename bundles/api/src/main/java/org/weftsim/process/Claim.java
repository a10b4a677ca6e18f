package org.weftsim.process;

import org.osgi.annotation.versioning.ProviderType;

/** Servers that a task holds. */
@ProviderType
public interface Claim extends AutoCloseable {
  /** Gives them back. Closing twice, or after eviction, does nothing. */
  @Override
  void close();
}
