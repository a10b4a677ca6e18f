package org.weftsim.spi;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * One group's logs. Each stands for the state of all members at one point of the group's history. A
 * call that runs out of memory must have changed nothing. One thread calls it at a time.
 */
@ConsumerType
public interface GroupLogs {
  /** Returns a log of the present, when a member is about to change. */
  long take(int member);

  /**
   * Hears that a member is about to change, after the newest log. The call may come from within
   * model code, at each write.
   */
  void beforeChange(int member);

  /** Brings all members back to a log, and drops the later ones. Unless kept, it goes too. */
  void restore(long log, boolean kept);

  /** Drops the oldest log, which no rollback can reach any more. */
  void releaseOldest();
}
