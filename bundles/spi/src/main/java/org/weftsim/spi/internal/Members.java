package org.weftsim.spi.internal;

import org.osgi.annotation.versioning.ProviderType;

/** The LPs of a group, numbered from 0, and their logs under the run's checkpoint plugin. */
@ProviderType
public interface Members {
  /** Returns their number. */
  int count();

  /** Returns a log of a member's present state. */
  long take(int member);

  /** Brings a member back to a log, which stays valid. Its later logs are discarded next. */
  void restore(int member, long log);

  /** Gives up the log that a member has just been restored to, for its next {@link #take}. */
  void spare(int member, long log);

  /** Drops a log whose state has been undone. A member's newest goes first. */
  void discard(int member, long log);

  /** Drops a log that no rollback can reach any more. A member's oldest goes first. */
  void release(int member, long log);
}
