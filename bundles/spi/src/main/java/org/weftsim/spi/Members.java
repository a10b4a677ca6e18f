package org.weftsim.spi;

import org.osgi.annotation.versioning.ProviderType;

/**
 * The LPs of a group, numbered from 0, and their logs under the run's checkpoint plugin. Use them
 * only while the run is calling that group's {@link GroupLogs}, and on that thread.
 */
@ProviderType
public interface Members extends Metered {
  /** Returns their number. */
  int count();

  /**
   * Returns a log of a member's present state. When memory is short this throws an unchecked
   * exception; let it pass.
   */
  long take(int member);

  /**
   * Brings a member back to a log, which stays valid. Discard its later logs next. Only {@link
   * GroupLogs#restore} may call this.
   */
  void restore(int member, long log);

  /**
   * Gives up a member's newest log, which shows its present state: the member has just been
   * restored to it, or it has just been taken. The next {@link #take} gives it again.
   */
  void spare(int member, long log);

  /** Drops a log whose state has been undone. A member's newest goes first. */
  void discard(int member, long log);

  /** Drops a log that no rollback can reach any more. A member's oldest goes first. */
  void release(int member, long log);
}
