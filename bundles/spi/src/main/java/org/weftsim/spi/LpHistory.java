package org.weftsim.spi;

import org.osgi.annotation.versioning.ProviderType;

/** What a saving policy may know of an LP. It is valid during the call that it is given to. */
@ProviderType
public interface LpHistory {
  /** Returns the LP's index in its {@link Partition}. */
  int index();

  /** Returns the number of events since the last log: those that a rollback would coast through. */
  int eventsSinceLog();

  /** Returns the {@link Stock#extent extent} of the LP's stock. */
  long stockBytes();
}
