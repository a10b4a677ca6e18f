package org.weftsim.spi;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * Keeps the logs of one worker's LPs. One thread calls it at a time.
 *
 * <p>A log is any number from zero to 2^62 - 1 that the checkpointer chooses; a block of the {@link
 * LogSpace} will do. The two bits above are for a checkpointer that wraps others. Each ends in one
 * call of {@link #discard} or {@link #release}. Every LP is {@link #reset} before the run lets go
 * of the checkpointer.
 *
 * <p>A checkpointer that also implements {@link WriteObserver} hears of every write.
 */
@ConsumerType
public interface Checkpointer {
  /** Returns a log from which the stock's present state can be restored. */
  long take(Stock stock);

  /**
   * Brings every range that was in use when the log was taken back to what it held then. The log
   * stays valid. The LP's later logs still exist, and are discarded next.
   */
  void restore(Stock stock, long log);

  /** Drops a log whose state has been undone. An LP's newest goes first. */
  void discard(int index, long log);

  /** Drops a log that no rollback can reach any more. An LP's oldest goes first. */
  void release(int index, long log);

  /**
   * Frees all that is still kept for an LP, which has no log left. Its stock may change unobserved
   * until the next {@link #take}.
   */
  default void reset(int index) {}
}
